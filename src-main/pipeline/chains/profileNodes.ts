import { firstEdge, type Graph, isInverse, NodeKind, relationOf, reverseStep, type Step } from '../../graph/Graph.js';
import { type LiteralValue, literalValue } from '../../text/literalValue.js';
import { identifierWords, nameKey } from '../../text/tokenize.js';
import { closeness, likeness, overlap } from '../../text/wordnet/likeness.js';
import { kindsOfName, type Meaning, type SparseVector } from '../../text/wordnet/meaningOf.js';
import { nounCategory } from '../../text/wordnet/sensesOf.js';
import { type Term, termsOf } from '../schema/readRelation.js';
import type { Schema } from '../schema/Schema.js';
import { type NodeSet, sampleNodes } from './nodeSets.js';

/** What kind of thing some nodes are. Many graphs state no types, so their other relations and their names count too. */
export interface Profile {
  /** Words for them, each with the share of the nodes that it fits. */
  types: { term: Term; share: number }[];
  /** What the dictionary says that their names are. */
  kinds: SparseVector[];
  /** The dictionary's broad class of those names, or -1. */
  nameCategory: number;
  /** The last word of each name: "language" in "Spanish Language". */
  nameEnds: string[];
  value: LiteralValue['kind'] | 'text' | null;
}

const sampleSize = 3;
const mostSteps = 16;
const mostTypes = 8;

function typeTermsOf(graph: Graph, schema: Schema, node: number, arrival: Step | null): Map<Meaning, [Term, number]> {
  const found = new Map<Meaning, [Term, number]>();
  const note = (terms: Term[], weight: number): void => {
    const head = terms.at(-1);
    if (head && weight > (found.get(head.meaning)?.[1] ?? 0)) found.set(head.meaning, [head, weight]);
  };
  const last = graph.offsets[node + 1]!;
  for (let edge = graph.offsets[node]!, seen = 0; edge < last && seen < mostSteps; seen++) {
    const step = graph.steps[edge]!;
    const end = firstEdge(graph, node, step + 1);
    const relation = schema.read(relationOf(step));
    if (relation.typing && !isInverse(step)) {
      for (const type of graph.targets.subarray(edge, Math.min(end, edge + 3)))
        note(termsOf(identifierWords(graph.name(type))), 1);
    } else if (!isInverse(step)) note(relation.headType, 0.9);
    else if (
      relation.form === 'noun' &&
      relation.terms.length < 3 &&
      (arrival === null || step !== reverseStep(arrival))
    ) {
      note(relation.terms, 0.7);
    }
    edge = end;
  }
  return found;
}

export function profileNodes(graph: Graph, schema: Schema, nodes: NodeSet, arrival: Step | null): Profile {
  const sample = Array.from(sampleNodes(nodes, sampleSize));
  const types = new Map<Meaning, { term: Term; share: number }>();
  for (const node of sample) {
    for (const [meaning, [term, weight]] of typeTermsOf(graph, schema, node, arrival)) {
      types.set(meaning, { term, share: (types.get(meaning)?.share ?? 0) + weight / sample.length });
    }
  }
  const names = sample.map((node) => graph.name(node).slice(0, 60));
  const keys = names.map(nameKey);
  const values = names.map((name) => literalValue(name)?.kind);
  const categories = keys.map(nounCategory).sort();
  const textual = graph.kinds[sample[0]!] === NodeKind.literal ? 'text' : null;
  return {
    types: [...types.values()].sort((first, second) => second.share - first.share).slice(0, mostTypes),
    kinds: keys.map(kindsOfName),
    nameCategory: categories[categories.length >> 1] ?? -1,
    nameEnds: keys.map((key) => key.slice(key.lastIndexOf(' ') + 1)),
    value: values.length > 0 && values.every(Boolean) ? (values.includes('number') ? 'number' : values[0]!) : textual,
  };
}

/** How well a word names what the nodes are: by the graph's own words, and by the dictionary's view of their names. */
export function fitOf(meanings: Meaning[], profile: Profile): { type: number; kind: number } {
  let type = 0;
  let kind = 0;
  for (const meaning of meanings) {
    for (const { term, share } of profile.types) {
      type = Math.max(type, closeness(likeness(meaning, term.meaning)) ** 2 * Math.sqrt(share));
    }
    let sum = 0;
    for (const [index, kinds] of profile.kinds.entries()) {
      const end = profile.nameEnds[index]!;
      sum +=
        end.length > 2 && meaning.word.startsWith(end) && meaning.word.length < end.length + 3
          ? 1
          : overlap(meaning.own, kinds);
    }
    kind = Math.max(kind, sum / (profile.kinds.length || 1));
  }
  return { type, kind };
}
