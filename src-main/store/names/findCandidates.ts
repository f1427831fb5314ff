import { NodeKind } from '../../graph/Graph.js';
import { wordsOf } from '../../text/tokenize.js';
import type { NodeTable } from '../NodeTable.js';
import { correctWord, type KnownWord, lookUpWord } from './lookUpWord.js';
import { firstValues, type Range, rangeOf, sharedValues, sizeOf } from './Postings.js';
import { emptyHash, hashText, keyOfHash } from './textKeys.js';

const limits = {
  candidates: 100,
  wholeMatches: 70,
  partialMatches: 40,
  namesakes: 20,
  spanWords: 64,
  correctedWords: 6,
  /** The rarest words of a question, which partial matches start from. */
  seedWords: 12,
  perWord: 12,
  perPhrase: 6,
  namesRead: 80,
};

/** One word of the question: itself if some name holds it, else the words that it may be a typo of. */
interface Slot {
  text: string;
  readings: KnownWord[];
  corrected: boolean;
}

/** The nodes that a question may name: whole names first, then names matched in part. */
export function findCandidates(nodes: NodeTable, question: string): number[] {
  let corrections = 0;
  const slots = wordsOf(question).map((text): Slot => {
    const known = lookUpWord(nodes, text);
    if (known) return { text, readings: [known], corrected: false };
    const mayCorrect = text.length > 3 && corrections++ < limits.correctedWords;
    return { text, readings: mayCorrect ? correctWord(nodes, text) : [], corrected: true };
  });
  const whole = wholeMatches(nodes, slots);
  const partial = partialMatches(nodes, slots, whole).slice(0, limits.partialMatches);
  return [...whole, ...partial].slice(0, limits.candidates).map((rank) => nodes.nodeAtRank(rank));
}

/** Each span's best connected node comes before any span's second, so that a crowd of namesakes hides nothing. */
function wholeMatches(nodes: NodeTable, slots: Slot[]): Set<number> {
  const { names } = nodes.index;
  const spans: { range: Range; letters: number }[] = [];
  const extend = (hash: number, letters: number, from: number, end: number, mayCorrect: boolean): void => {
    if (from === end) return;
    const { text, readings, corrected } = slots[from]!;
    const spellings = corrected && mayCorrect ? [text, ...readings.map((reading) => reading.text)] : [text];
    for (const spelling of spellings) {
      const longer = hashText(hash, spelling);
      const range = rangeOf(names, keyOfHash(longer));
      if (sizeOf(range) > 0) spans.push({ range, letters: letters + spelling.length });
      extend(longer, letters + spelling.length, from + 1, end, mayCorrect && spelling === text);
    }
  };
  slots.forEach((_, start) => extend(emptyHash, 0, start, Math.min(slots.length, start + limits.spanWords), true));
  spans.sort((a, b) => b.letters - a.letters);

  const ranks = new Set<number>();
  for (let place = 0; place < limits.namesakes; place++) {
    for (const { range } of spans) {
      if (place < sizeOf(range) && ranks.size < limits.wholeMatches) ranks.add(names.values.at(range.start + place)!);
    }
  }
  return ranks;
}

function partialMatches(nodes: NodeTable, slots: Slot[], taken: Set<number>): number[] {
  const weights = new Map<string, number>();
  for (const { readings, corrected } of slots) {
    for (const { text, range } of readings) {
      const rarity = Math.log(1 + nodes.index.byDegree.length / sizeOf(range));
      weights.set(text, Math.max(weights.get(text) ?? 0, corrected ? rarity * 0.8 : rarity));
    }
  }
  return [...gatherRanks(nodes, slots, weights)]
    .filter(([rank]) => !taken.has(rank))
    .sort((a, b) => b[1] - a[1])
    .slice(0, limits.namesRead)
    .map(([rank]) => ({ rank, score: scoreNode(nodes, nodes.nodeAtRank(rank), weights) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.rank - b.rank)
    .map(({ rank }) => rank);
}

/** The best connected holders of each rare word, and of it together with its neighbours, with a first guess at their worth. */
function gatherRanks(nodes: NodeTable, slots: Slot[], weights: Map<string, number>): Map<number, number> {
  const { words } = nodes.index;
  const worth = new Map<number, number>();
  const tried = new Set<string>();
  const gather = (phrase: KnownWord[]): boolean => {
    const label = phrase.map((word) => word.text).join(' ');
    if (tried.has(label)) return false;
    tried.add(label);
    const ranges = phrase.map((word) => word.range);
    const ranks =
      ranges.length === 1
        ? firstValues(words, ranges[0]!, limits.perWord)
        : sharedValues(words, ranges, limits.perPhrase);
    const weight = phrase.reduce((sum, word) => sum + weights.get(word.text)!, 0);
    ranks.forEach((rank, place) => worth.set(rank, Math.max(worth.get(rank) ?? 0, weight / (1 + place / 4))));
    return ranks.length === limits.perPhrase;
  };

  const seeds = slots
    .flatMap((slot, position) => slot.readings.map((word) => ({ word, position })))
    .sort((a, b) => sizeOf(a.word.range) - sizeOf(b.word.range))
    .slice(0, limits.seedWords);
  for (const { word, position } of seeds) {
    gather([word]);
    // Two places on, so that a word added in the middle of a name does not hide it.
    for (const other of seeds.filter((seed) => seed.position > position && seed.position <= position + 2)) {
      const phrase = [word, other.word];
      for (let next = other.position + 1; gather(phrase) && slots[next]?.readings[0]; next++) {
        phrase.push(slots[next]!.readings[0]!);
      }
    }
  }
  return worth;
}

/** Rare words matched, little of the name left over, and many facts all count. */
function scoreNode(nodes: NodeTable, node: number, weights: Map<string, number>): number {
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
