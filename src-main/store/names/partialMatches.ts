import { NodeKind } from '../../graph/Graph.js';
import { isFunctionWord } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';
import type { NodeTable } from '../NodeTable.js';
import type { KnownWord, QuestionWord } from './lookUpWord.js';
import { firstValues, sharedValues, sizeOf } from './Postings.js';
import type { WholeMatches } from './wholeMatches.js';

const limits = {
  /** The rarest words of a question, which the search starts from. */
  seedWords: 12,
  perWord: 12,
  perPhrase: 6,
  /** For words that are very common, plain English, or a mere part of a whole name: only a hub could be meant by them. */
  perWeakPhrase: 2,
  phraseWords: 6,
  searchesPerPhrase: 200,
  namesRead: 60,
};

/** Each word's rarity among the names. */
type Weights = Map<string, number>;

/** The ranks of other names that share words with the question, likeliest first. */
export function partialMatches(nodes: NodeTable, words: QuestionWord[], whole: WholeMatches): number[] {
  const weights: Weights = new Map();
  for (const { readings, corrected } of words) {
    for (const { text, range } of readings) {
      const rarity = Math.log(1 + nodes.index.byDegree.length / sizeOf(range));
      weights.set(text, Math.max(weights.get(text) ?? 0, corrected ? rarity * 0.8 : rarity));
    }
  }
  return [...gatherRanks(nodes, words, weights, whole)]
    .filter(([rank]) => !whole.ranks.has(rank))
    .sort((a, b) => b[1] - a[1])
    .slice(0, limits.namesRead)
    .map(([rank]) => ({ rank, score: scoreNode(nodes, nodes.nodeAtRank(rank), weights) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.rank - b.rank)
    .map(({ rank }) => rank);
}

/** The best connected holders of each rare word, alone and with its neighbours, and a first guess at their worth. */
function gatherRanks(
  nodes: NodeTable,
  words: QuestionWord[],
  weights: Weights,
  { spans }: WholeMatches,
): Map<number, number> {
  const postings = nodes.index.words;
  const commonSize = Math.max(200, nodes.index.byDegree.length / 100);
  const worth = new Map<number, number>();
  /** Whether there may be more holders, which a longer phrase would tell apart. */
  const gather = (phrase: KnownWord[], from: number, to: number): boolean => {
    const ranges = phrase.map((word) => word.range);
    const isPart = spans.some((span) => span.from <= from && span.to >= to && span.to - span.from > to - from);
    const isPlain = words.slice(from, to).every((word) => word.plain);
    const isWeak = isPart || isPlain || ranges.every((range) => sizeOf(range) > commonSize);
    const limit = isWeak ? limits.perWeakPhrase : phrase.length === 1 ? limits.perWord : limits.perPhrase;
    const ranks =
      phrase.length === 1
        ? firstValues(postings, ranges[0]!, limit)
        : sharedValues(postings, ranges, limit, limits.searchesPerPhrase / (isWeak ? 8 : 1));
    const weight = phrase.reduce((sum, word) => sum + weights.get(word.text)!, 0);
    ranks.forEach((rank, place) => worth.set(rank, Math.max(worth.get(rank) ?? 0, weight / (1 + place / 4))));
    return ranks.length === limit;
  };

  const seeds = words
    .flatMap(({ readings }, position) => readings.map((word) => ({ word, position })))
    .sort((a, b) => sizeOf(a.word.range) - sizeOf(b.word.range))
    .slice(0, limits.seedWords);
  const isFunction = (at: number): boolean => words[at]!.plain && isFunctionWord(words[at]!.text);
  for (const { word, position } of seeds) {
    if (!isFunction(position)) gather([word], position, position + 1);
    // Two places on, so that a word added in the middle of a name does not hide it.
    for (const other of seeds.filter((seed) => seed.position > position && seed.position <= position + 2)) {
      if (isFunction(position) && words[other.position]!.plain) continue;
      if (isFunction(other.position) && words[position]!.plain) continue;
      const phrase = [word, other.word];
      for (
        let next = other.position + 1;
        gather(phrase, position, next) && phrase.length < limits.phraseWords;
        next++
      ) {
        const following = words[next]?.readings[0];
        if (following === undefined) break;
        phrase.push(following);
      }
    }
  }
  return worth;
}

/** Rare words matched, little of the name left over, and many facts all count. */
function scoreNode(nodes: NodeTable, node: number, weights: Weights): number {
  let best = 0;
  for (const name of nodes.allNames(node)) {
    const words = wordsOf(name);
    const matched = words.filter((word, index) => weights.has(word) && words.indexOf(word) === index);
    const weight = matched.reduce((sum, word) => sum + weights.get(word)!, 0);
    if (weight > 0) best = Math.max(best, weight * Math.sqrt(matched.length / words.length));
  }
  if (best === 0) return 0;
  return nodes.kind(node) === NodeKind.entity ? best + 0.7 * Math.log1p(nodes.degree(node)) : best * 0.8;
}
