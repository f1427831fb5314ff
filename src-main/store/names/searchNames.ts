import { NodeKind } from '../../graph/Graph.js';
import { wordsOf } from '../../text/tokenize.js';
import type { NodeTable } from '../NodeTable.js';
import { correctWord, type KnownWord, lookUpWord } from './lookUpWord.js';
import { firstValues, rangeOf, sharedValues } from './Postings.js';
import { keyOfText, lastPrefixKey, prefixKey } from './textKeys.js';

const limits = {
  typedWords: 16,
  prefixEntries: 100_000,
  prefixNamesRead: 300,
  completions: 24,
  sharedRanks: 400,
  searches: 1000,
};

/** Nodes for a search box, where the last word may be unfinished. With no text, the best connected entities. */
export function searchNames(nodes: NodeTable, text: string, limit: number): number[] {
  if (text.trim() === '') {
    const best = nodes.index.byDegree.subarray(0, Math.min(limit, nodes.index.byDegree.length));
    return [...best].filter((node) => nodes.kind(node) === NodeKind.entity);
  }
  const typed = wordsOf(text);
  const byId = nodes.find(text.trim());
  const found = byId >= 0 && nodes.kind(byId) !== NodeKind.nameless ? [byId] : [];
  if (typed.length > 0) found.push(...matchWords(nodes, typed, limit));
  if (found.length === 0 && typed.length > 0) {
    for (const spelling of respellings(nodes, typed)) found.push(...matchWords(nodes, spelling, limit));
  }
  return [...new Set(found)].slice(0, limit);
}

function respellings(nodes: NodeTable, typed: string[]): string[][] {
  const unknown = typed.findIndex((word) => lookUpWord(nodes, word) === null);
  return unknown < 0 ? [] : correctWord(nodes, typed[unknown]!).map(({ text }) => typed.with(unknown, text));
}

function matchWords(nodes: NodeTable, typed: string[], limit: number): number[] {
  const { names, words } = nodes.index;
  const ranks = new Set(firstValues(names, rangeOf(names, keyOfText(typed.join(''))), limit));
  const finished = typed
    .slice(0, -1)
    .slice(0, limits.typedWords)
    .map((word) => lookUpWord(nodes, word));
  if (finished.every((word) => word !== null)) {
    const ranges = finished.map((word) => word.range);
    for (const { range } of completeWord(nodes, typed.at(-1)!)) {
      for (const rank of sharedValues(words, [...ranges, range], limit, limits.searches)) ranks.add(rank);
    }
    if (ranges.length > 0)
      for (const rank of sharedValues(words, ranges, limits.sharedRanks, limits.searches * 5)) ranks.add(rank);
  }
  return [...ranks]
    .map((rank) => ({ rank, score: scoreNode(nodes, nodes.nodeAtRank(rank), typed) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.rank - b.rank)
    .map(({ rank }) => nodes.nodeAtRank(rank));
}

/** Words that start with the prefix, those of the best connected entities first. */
function completeWord(nodes: NodeTable, prefix: string): KnownWord[] {
  const { prefixes } = nodes.index;
  const range = rangeOf(prefixes, prefixKey(prefix), lastPrefixKey(prefix));
  const ranks = Uint32Array.from(firstValues(prefixes, range, limits.prefixEntries)).sort();
  const completions = new Set([prefix]);
  for (const rank of ranks.subarray(0, limits.prefixNamesRead)) {
    for (const word of nodes.allNames(nodes.nodeAtRank(rank)).flatMap(wordsOf)) {
      if (word.startsWith(prefix)) completions.add(word);
    }
    if (completions.size >= limits.completions) break;
  }
  return [...completions].flatMap((word) => lookUpWord(nodes, word) ?? []);
}

/** The whole name beats its start, which beats words within it. A much better connected entity can make up a step. */
function scoreNode(nodes: NodeTable, node: number, typed: string[]): number {
  const prefix = typed.at(-1)!;
  let best = 0;
  nodes.allNames(node).forEach((name, place) => {
    const words = wordsOf(name);
    const holdsAll =
      words.some((word) => word.startsWith(prefix)) && typed.slice(0, -1).every((word) => words.includes(word));
    const starts = holdsAll && words.join(' ').startsWith(typed.join(' '));
    const fit = words.join('') === typed.join('') ? 10 : starts ? 6 : holdsAll ? 4 : 0;
    if (fit > 0) best = Math.max(best, place === 0 ? fit : fit - 1);
  });
  if (best === 0) return 0;
  return nodes.kind(node) === NodeKind.entity ? best + Math.log1p(nodes.degree(node)) : best / 2;
}
