import { baseForms } from '../../text/english.js';
import { sensesOf } from '../../text/wordnet/sensesOf.js';

/** A comparative or superlative: which end of a scale it points to. */
export interface Degree {
  /** The plain form, such as "tall". */
  base: string;
  superlative: boolean;
  high: boolean;
}

const irregular: Record<string, [base: string, superlative: boolean]> = {
  more: ['much', false],
  most: ['much', true],
  less: ['little', false],
  least: ['little', true],
  better: ['good', false],
  best: ['good', true],
  worse: ['bad', false],
  worst: ['bad', true],
  elder: ['old', false],
  eldest: ['old', true],
  further: ['far', false],
  furthest: ['far', true],
  farther: ['far', false],
  farthest: ['far', true],
  bestselling: ['bestselling', true],
};

const lowEnd = new Set(
  `small low short few little light cheap young early slow thin narrow shallow poor weak bad near close sparse cold cool
  tiny rare brief soon inexpensive uncommon unpopular affordable`.split(/\s+/),
);

/** Adjectives of age run against the calendar: the oldest has the earliest date. */
const ofAge = new Set(['old', 'young', 'senior', 'ancient']);
const ofTime = new Set([...ofAge, 'early', 'late', 'recent', 'new', 'soon', 'first', 'last']);

export function isLowEnd(adjective: string): boolean {
  return lowEnd.has(adjective);
}

export function isOfTime(adjective: string): boolean {
  return ofTime.has(adjective);
}

/** Whether the high end of this adjective's scale is the greater value of a property. */
export function risesWith(adjective: string, isDate: boolean): boolean {
  return isDate ? !ofAge.has(adjective) : adjective !== 'new';
}

export function degreeOf(word: string): Degree | null {
  const known = Object.hasOwn(irregular, word) ? irregular[word] : undefined;
  if (known) return { base: known[0], superlative: known[1], high: !lowEnd.has(known[0]) };
  if (!/...(er|est)$/.test(word)) return null;
  const senses = sensesOf(word);
  const base = baseForms(word, 'adjective')
    .slice(1)
    .concat(word.replace(/ier$/, 'y'))
    .find((form) => form !== word && sensesOf(form).some((sense) => sense.partOfSpeech === 'adjective'));
  // "Number", "owner" and "forest" are nouns first.
  if (!base || (senses[0]?.partOfSpeech === 'noun' && senses[0].lemma === word)) return null;
  return { base, superlative: word.endsWith('est'), high: !lowEnd.has(base) };
}
