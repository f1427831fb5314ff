import type { NodeTable } from '../NodeTable.js';
import type { QuestionWord } from './lookUpWord.js';
import { type Range, rangeOf, sizeOf } from './Postings.js';
import { emptyHash, hashText, keyOfHash } from './textKeys.js';

const limits = { matches: 70, namesakes: 20, spanWords: 64 };

export interface WholeMatches {
  /** Each span's best connected node comes before any span's second, so that a crowd of namesakes hides nothing. */
  ranks: Set<number>;
  /** The words from `from` up to `to` are a name. Longest first. */
  spans: { from: number; to: number; letters: number; range: Range }[];
}

/** The names and aliases that are a span of the question, with at most one word corrected. */
export function wholeMatches(nodes: NodeTable, words: QuestionWord[]): WholeMatches {
  const { names } = nodes.index;
  const spans: WholeMatches['spans'] = [];
  const extend = (from: number, to: number, hash: number, letters: number, mayCorrect: boolean): void => {
    const range = rangeOf(names, keyOfHash(hash));
    if (sizeOf(range) > 0) spans.push({ from, to, letters, range });
    if (to - from < limits.spanWords) addWord(from, to, hash, letters, mayCorrect);
  };
  const addWord = (from: number, at: number, hash: number, letters: number, mayCorrect: boolean): void => {
    const word = words[at];
    if (word === undefined) return;
    extend(from, at + 1, hashText(hash, word.text), letters + word.text.length, mayCorrect);
    if (!word.corrected || !mayCorrect) return;
    for (const { text } of word.readings) extend(from, at + 1, hashText(hash, text), letters + text.length, false);
  };
  words.forEach((_, from) => addWord(from, from, emptyHash, 0, true));
  spans.sort((a, b) => b.letters - a.letters);

  const ranks = new Set<number>();
  for (let place = 0; place < limits.namesakes; place++) {
    for (const { range } of spans) {
      if (place < sizeOf(range) && ranks.size < limits.matches) ranks.add(names.values.at(range.start + place)!);
    }
  }
  return { ranks, spans };
}
