import type { Feature } from '../../learning/features.js';
import type { Token } from '../../text/tokenize.js';
import type { Meaning } from '../../text/wordnet/meaningOf.js';
import type { Cue } from './cues.js';
import type { Quantity } from './quantities.js';
import type { Derivation } from './readDerivation.js';
import type { Span } from './Span.js';

/** A set of a question's words, one bit for each. Words that mean nothing alone, such as "the", have no bit. */
export type Claims = number;

/** A token, with what is known of it before any plan is tried. */
export interface Word extends Token {
  at: number;
  bit: Claims;
  /** `name`: part of a name that is beyond doubt. `asking`: "who", "where" or "when", which may stand for a relation. */
  kind: 'function' | 'asking' | 'name' | 'number' | 'noun' | 'verb' | 'adjective';
  meanings: Meaning[];
  /** The stems of the nouns that it asks for, likeliest first: "height" for "tallest". */
  implies: readonly string[];
  vector: Float32Array | null;
  /** The word itself. */
  identity: Feature;
  /** The word if it is a small one or a cue, else its class. Questions about any graph share these. */
  shape: Feature;
  /** The small word that opened the clause that it stands in. */
  clause: Feature;
  /** A comma, a full stop or nothing. */
  punctuationBefore: ',' | '.' | '';
  /** Its stem is in the name of a type, or else of a property. */
  inSchema: 'type' | 'property' | null;
  commonness: number;
  plural: boolean;
  /** The schema lacks it, and it stands where a word narrows a type down: "landlocked countries", "which lakes are salty". */
  qualifies: boolean;
  capital: boolean;
  quoted: boolean;
  /** "Grand" doubles a relation: a grandparent is a parent's parent. */
  doubled: boolean;
  /** It is "un" before a word of the schema, whose meanings it has. */
  negated: boolean;
}

export type Asks = 'who' | 'where' | 'when' | 'what' | 'how many' | 'how' | 'why' | 'whether' | 'unmarked';

export interface Question {
  text: string;
  words: Word[];
  /** The words that have a bit, in its order. */
  content: Word[];
  cues: Cue[];
  quantities: Quantity[];
  /** What stands in quotation marks, and whether the question says that it is only part of a text. */
  quotes: (Span & { text: string; isPart: boolean })[];
  asks: Asks;
  /** The word that says what kind of thing is wanted: "films" in "which films". */
  focus: Word | null;
  /** The word by which it points to an earlier question. */
  pointer: Word | null;
  /** It speaks of "the same" thing, or of one in common, which is a walk out along a relation and back. */
  shares: boolean;
  derives: Derivation | null;
  /** It has more words than there are bits. */
  tooLong: boolean;
}

export function claimsOf({ words }: Question, { from, to }: Span, others: readonly number[] = []): Claims {
  let claims = 0;
  for (let at = Math.max(0, from); at < to; at++) claims |= words[at]?.bit ?? 0;
  for (const at of others) claims |= words[at]!.bit;
  return claims;
}

export function hasWord(
  { words }: Question,
  pattern: RegExp,
  { from, to }: Span = { from: 0, to: words.length },
): boolean {
  for (let at = Math.max(0, from); at < to; at++) if (pattern.test(words[at]?.text ?? '')) return true;
  return false;
}

/** As the question spells it. */
export function textOf({ text, words }: Question, { from, to }: Span): string {
  return text.slice(words[from]!.start, words[to - 1]!.end);
}

/** It opens as only a follow-up does. */
export function continues({ text }: Question): boolean {
  return /^\W*(and|also|only|just|now|then|(what|how) about)\b/i.test(text);
}
