import { isFunctionWord, prepositions } from '../english.js';
import { memoize } from '../memoize.js';
import { overlap } from './likeness.js';
import { meaningOf } from './meaningOf.js';
import { commonness, sensesOf } from './sensesOf.js';

/** Parts a word that the dictionary lacks into two that it has: "containedby", "birthdate". */
export function unjoin(word: string): string[] {
  const isWord = (part: string): boolean =>
    part.length < 4 ? prepositions.has(part) || part === 'has' || part === 'is' : commonness(part) > 0.1;
  if (word.length < 6 || word.length > 30 || isFunctionWord(word) || sensesOf(word).length > 0) return [word];
  for (let cut = word.length - 2; cut >= 2; cut--) {
    if (isWord(word.slice(0, cut)) && isWord(word.slice(cut))) return [word.slice(0, cut), word.slice(cut)];
  }
  return [word];
}

/** The word that a dictionary compound ends in, where it is a kind of that: "writer" for "screenwriter". None or one. */
export const compoundHead = memoize(5000, (word: string): string[] => {
  for (let cut = 3; cut <= word.length - 4; cut++) {
    const head = word.slice(cut);
    if (commonness(word.slice(0, cut)) === 0 || commonness(head) === 0) continue;
    if (overlap(meaningOf(word).above, meaningOf(head).own) > 0) return [head];
  }
  return [];
});
