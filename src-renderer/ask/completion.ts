import type { EntitySummary } from '../api.js';
import { foldText } from '../lib/foldText.js';

export interface Tail {
  /** Where it starts in the question. */
  start: number;
  text: string;
}

export interface Completion {
  start: number;
  entity: EntitySummary;
}

const mostWords = 4;
const mostCompletions = 5;
const words = new Intl.Segmenter(undefined, { granularity: 'word' });
const denseScript = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u;

/** The endings of what is typed that could be the start of a name, longest first. */
export function tailsOf(typed: string): Tail[] {
  if (/[?？]\s*$/.test(typed)) return [];
  return [...words.segment(typed)]
    .filter(({ isWordLike }) => isWordLike)
    .slice(-mostWords)
    .map(({ index }) => ({ start: index, text: typed.slice(index) }))
    .filter(({ text }) => text.trim().length >= (denseScript.test(text) ? 2 : 3));
}

/** Names that go on from the longest tail that has any. `found[i]` is the search for `tails[i]`. */
export function completionsOf(tails: Tail[], found: EntitySummary[][]): Completion[] {
  for (const [index, { start, text }] of tails.entries()) {
    const typed = foldText(text);
    const matches = found[index]!.filter(({ name, aliases }) =>
      [name, ...aliases].some((form) => `${foldText(form)} `.startsWith(typed)),
    );
    if (matches.length === 0) continue;
    const unfinished = matches.filter(({ name }) => foldText(name) !== typed.trimEnd());
    const distinct = unfinished.filter(({ name }, at) => unfinished.findIndex((other) => other.name === name) === at);
    return distinct.slice(0, mostCompletions).map((entity) => ({ start, entity }));
  }
  return [];
}
