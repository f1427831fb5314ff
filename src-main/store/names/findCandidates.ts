import type { NodeTable } from '../NodeTable.js';
import { lookUpQuestion } from './lookUpWord.js';
import { partialMatches } from './partialMatches.js';
import { wholeMatches } from './wholeMatches.js';

const mostPartialMatches = 30;

/** At most 100 nodes that a question may name: whole names first, then names matched in part. */
export function findCandidates(nodes: NodeTable, question: string, wholeOnly = false): number[] {
  const words = lookUpQuestion(nodes, question);
  const whole = wholeMatches(nodes, words);
  const partial = wholeOnly ? [] : partialMatches(nodes, words, whole).slice(0, mostPartialMatches);
  return [...whole.ranks, ...partial].map((rank) => nodes.nodeAtRank(rank));
}
