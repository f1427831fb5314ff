import { firstEdge, type Graph, isInverse, NodeKind, relationOf, reverseStep, type Step } from '../../graph/Graph.js';
import { type LiteralValue, literalValue } from '../../text/literalValue.js';
import { memoize, memoizeFor } from '../../text/memoize.js';
import { identifierWords, nameKey } from '../../text/tokenize.js';
import { likenessTo, overlap } from '../../text/wordnet/likeness.js';
import { kindsOfName, type Meaning, type SparseVector } from '../../text/wordnet/meaningOf.js';
import { commonness, isNameLike, nounCategory, shareAs } from '../../text/wordnet/sensesOf.js';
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
  names: string[];
  /** The last word of each name: "language" in "Spanish Language". */
  nameEnds: string[];
  value: LiteralValue['kind'] | 'text' | null;
}

const sampleSize = 3;
const mostSteps = 16;
const mostTypes = 6;

interface NodeTraits {
  /** `by` is the step whose name gave the term, where that is all that it rests on. */
  types: { term: Term; weight: number; by: Step | null }[];
  kinds: SparseVector;
  category: number;
  name: string;
  nameEnd: string;
  /** The dictionary's broad class of that last word, where it could say what the node is; else -1. */
  endCategory: number;
  value: Profile['value'];
}

function traitsOf(graph: Graph, schema: Schema, node: number): NodeTraits {
  const types: NodeTraits['types'] = [];
  const note = (terms: Term[], weight: number, by: Step | null): void => {
    const term = terms.at(-1);
    if (term && !types.some((type) => type.term.meaning === term.meaning && type.by === null))
      types.push({ term, weight, by });
  };
  const last = graph.offsets[node + 1]!;
  for (let edge = graph.offsets[node]!, seen = 0; edge < last && seen < mostSteps; seen++) {
    const step = graph.steps[edge]!;
    const end = firstEdge(graph, node, step + 1);
    const relation = schema.read(relationOf(step));
    if (relation.typing && !isInverse(step)) {
      for (const type of graph.targets.subarray(edge, Math.min(end, edge + 3)))
        note(termsOf(identifierWords(graph.name(type))), 1, null);
    } else if (!isInverse(step)) note(relation.headType, 0.9, null);
    else if (relation.head && relation.tailIsBearer) note([relation.head], 0.7, reverseStep(step));
    edge = end;
  }
  const name = graph.name(node).slice(0, 60);
  const key = nameKey(name);
  const nameEnd = key.slice(key.lastIndexOf(' ') + 1);
  const mayBeType = nameEnd !== key && commonness(nameEnd) > 0.2 && shareAs(nameEnd, 'noun') > 0.5;
  const endCategory = mayBeType && !isNameLike(nameEnd) ? nounCategory(nameEnd) : -1;
  const value = literalValue(name)?.kind ?? (graph.kinds[node] === NodeKind.literal ? 'text' : null);
  return { types, kinds: kindsOfName(key), category: nounCategory(key), name, nameEnd, endCategory, value };
}

const knownTraits = memoizeFor((schema: Schema) =>
  memoizeFor((graph: Graph) => memoize(20_000, (node: number) => traitsOf(graph, schema, node))),
);

/** `arrival` is the step that reached the nodes. Its own name is left out, since a link is scored on that already. */
export function profileNodes(graph: Graph, schema: Schema, nodes: NodeSet, arrival: Step | null): Profile {
  const traitsAt = knownTraits(schema)(graph);
  const sample: NodeTraits[] = [];
  for (const node of sampleNodes(nodes, sampleSize)) sample.push(traitsAt(node));
  const types: Profile['types'] = [];
  const count = (term: Term, weight: number): void => {
    const known = types.find((type) => type.term.meaning === term.meaning);
    if (known) known.share = Math.min(1, known.share + weight / sample.length);
    else types.push({ term, share: weight / sample.length });
  };
  for (const traits of sample) {
    for (const { term, weight, by } of traits.types) if (by === null || by !== arrival) count(term, weight);
    // "Occidental College" is a college. Titles end on any word, so the other names must agree.
    const agreeing = sample.filter(({ endCategory }) => endCategory >= 0 && endCategory === traits.endCategory);
    if (agreeing.length >= Math.min(2, sample.length)) for (const term of termsOf([traits.nameEnd])) count(term, 0.6);
  }
  const values = sample.map(({ value }) => value);
  return {
    types: types.sort((first, second) => second.share - first.share).slice(0, mostTypes),
    kinds: sample.map(({ kinds }) => kinds),
    nameCategory:
      sample.map(({ category }) => category).sort((first, second) => first - second)[sample.length >> 1] ?? -1,
    names: sample.map(({ name }) => name),
    nameEnds: sample.map(({ nameEnd }) => nameEnd),
    value: values.includes(null)
      ? null
      : (values.find((value) => value === 'text') ?? values.find((value) => value === 'number') ?? values[0] ?? null),
  };
}

/** How well a word names what the nodes are: by the graph's own words, and by the dictionary's view of their names. */
export function fitOf(meanings: Meaning[], profile: Profile): { type: number; kind: number } {
  let type = 0;
  let kind = 0;
  for (const meaning of meanings) {
    const compare = likenessTo(meaning);
    for (const { term, share } of profile.types) {
      const close = compare(term.meaning).closeness;
      type = Math.max(type, close * Math.sqrt(close * share));
    }
    let sum = 0;
    for (let index = 0; index < profile.kinds.length; index++) {
      const kinds = profile.kinds[index]!;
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
