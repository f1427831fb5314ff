import {
  firstEdge,
  type Graph,
  NodeKind,
  relationOf,
  reverseStep,
  type Step,
  stepOf,
  targetsOf,
} from '../../graph/Graph.js';
import { stemOf } from '../../text/english.js';
import { memoize } from '../../text/memoize.js';
import { sensesOf } from '../../text/wordnet/sensesOf.js';
import { synsetOf } from '../../text/wordnet/wordNet.js';
import { type NodeSet, sampleNodes } from '../chains/nodeSets.js';
import type { Reading } from '../chains/Reading.js';
import { namedLevels } from '../chains/walk.js';
import type { Walk, Walker } from '../chains/Walker.js';
import type { Question } from '../question/Question.js';
import type { Schema } from '../schema/Schema.js';

const relationsPerWord = 5;
const mostRelations = 16;
const mostOfPeers = 80;
const plainlyNamed = 0.8;
const faintlyNamed = 0.45;

/** The stems of a word, its synonyms, the words derived from it and what it is a kind of. */
const relatedStems = memoize(10_000, (word: string): string[] => {
  const lemmas = sensesOf(word)
    .slice(0, 3)
    .flatMap(({ synset }) => {
      const { lemmas, pointers } = synsetOf(synset);
      return [
        ...lemmas,
        ...pointers
          .filter(({ symbol }) => symbol === '+' || symbol === '@')
          .flatMap(({ target }) => synsetOf(target).lemmas.slice(0, 2)),
      ];
    });
  return [...new Set([...word.split(' '), ...lemmas].map((lemma) => stemOf(lemma.toLowerCase())))];
});

function suggestedRelations(question: Question, schema: Schema): number[] {
  const { relations } = schema;
  const searched = (relation: number): boolean => relations[relation]!.searched;
  if (schema.isSmall) return schema.searched();
  const commonest = (stem: string): number[] =>
    schema
      .withStem(stem)
      .filter(searched)
      .sort((first, second) => relations[second]!.triples - relations[first]!.triples)
      .slice(0, 3);
  const suggested = question.words.flatMap((word) =>
    relatedStems(word.text).flatMap(commonest).slice(0, relationsPerWord),
  );
  return [...new Set(suggested)].slice(0, mostRelations);
}

/** The steps that nodes like this one have, with where each leads. Its like are those that share a neighbour in the same way. */
function stepsOfPeers(graph: Graph, node: number): Map<Step, NodeSet> {
  const { offsets, steps: edgeSteps, targets, relations } = graph;
  /** Gives each of a node's first searched steps, with where its edges start and end. */
  const eachGroup = (owner: number, most: number, visit: (step: Step, start: number, end: number) => void): void => {
    for (let edge = offsets[owner]!, seen = 0; edge < offsets[owner + 1]! && seen < most;) {
      const step = edgeSteps[edge]!;
      const end = firstEdge(graph, owner, step + 1);
      if (relations[relationOf(step)]!.searched) {
        visit(step, edge, end);
        seen++;
      }
      edge = end;
    }
  };
  const peers = new Set<number>();
  eachGroup(node, 8, (step, start, end) => {
    for (const shared of sampleNodes(targets.subarray(start, end), 2))
      for (const peer of sampleNodes(targetsOf(graph, shared, reverseStep(step)), 3)) peers.add(peer);
  });
  const ranges = new Map<Step, [start: number, end: number]>();
  for (const peer of peers) eachGroup(peer, 60, (step, start, end) => ranges.set(step, [start, end]));
  const steps = new Map<Step, NodeSet>();
  for (const [step, [start, end]] of ranges) steps.set(step, targets.subarray(start, end));
  return steps;
}

export interface Absent {
  reading: Reading;
  /** Whether entities like the one at that point were seen to have the relation. */
  seen: boolean;
  /** The same, or the graph has so few relations that any may be meant. */
  usual: boolean;
}

/**
 * Readings that use a relation which the graph has, but not at that point of the best reading:
 * in place of all of it, in place of its last hop, or after it. When one of them fits far better, the fact is missing.
 */
export function absentReadings(
  walker: Walker,
  schema: Schema,
  question: Question,
  walk: Walk,
  isHidden: (step: Step) => boolean,
): Absent[] {
  const { graph } = walker;
  const best = walk.reading;
  // Where every hop is plainly named, a relation that no word resembles is no rival.
  const isPlain = best.hops.every(({ link }) => link.fits.some((fit) => fit.name >= plainlyNamed));
  const isRival = (relation: number): boolean => !isPlain || walker.linkMaker.naming(relation) >= faintlyNamed;
  const suggested = suggestedRelations(question, schema)
    .filter(isRival)
    .flatMap((relation) => [stepOf(relation, false), stepOf(relation, true)]);
  return [...new Set([0, best.hops.length - 1, best.hops.length])].flatMap((length) => {
    const before = best.hops.slice(0, length);
    const nodes = sampleNodes((length === best.hops.length ? walk.level : namedLevels(walk.level)[length]!).nodes, 30);
    if (length > 0 && graph.kinds[nodes[0]!] === NodeKind.literal) return [];
    const has = (step: Step): boolean =>
      !isHidden(step) && nodes.some((node) => targetsOf(graph, node, step).length > 0);
    // The peers are not worth finding if no relation could come of them.
    if ((length > 0 || (isPlain && schema.isSmall)) && suggested.every(has)) return [];
    const ofPeers = stepsOfPeers(graph, nodes[0]!);
    const kept =
      length === best.hops.length
        ? best
        : { ...best, branches: [], measure: null, spread: 0, thinning: 0, widest: 1, returns: 0 };
    // Further on, only a relation that the question names is worth the time.
    const steps =
      length === 0
        ? new Set([
            ...suggested,
            ...[...ofPeers.keys()].slice(0, mostOfPeers).filter((step) => isRival(relationOf(step))),
          ])
        : suggested.filter((step) => ofPeers.has(step));
    return [...steps]
      .filter((step) => !has(step))
      .map((step): Absent => {
        const hop = walker.hop(best.topic, 'chain', before, [step], ofPeers.get(step) ?? new Uint32Array());
        return {
          reading: { ...kept, hops: [...before, hop], size: 1, repeats: null },
          seen: ofPeers.has(step),
          usual: schema.isSmall || ofPeers.has(step),
        };
      });
  });
}
