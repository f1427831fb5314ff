import type { Word } from '../words/Question.js';

/** A word with the chance that leaving it out changes the question. */
export interface Weighed {
  word: Word;
  weight: number;
}

/** From these weights on, a word matters. One that narrows a type down does so sooner. */
export const matters = 0.6;
export const qualifierMatters = 0.35;
