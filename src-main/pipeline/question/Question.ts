import type { EntitySummary } from '../../api/explore.js';
import type { Feature } from '../../learning/features.js';
import type { Token } from '../../text/tokenize.js';
import type { Meaning } from '../../text/wordnet/meaningOf.js';
import type { Operator } from './readOperator.js';

/** Tokens from `from` up to, but not including, `to`. */
export interface Span {
  from: number;
  to: number;
}

export function overlaps(first: Span, second: Span): boolean {
  return first.from < second.to && second.from < first.to;
}

export function covers(span: Span, token: number): boolean {
  return span.from <= token && token < span.to;
}

/** An entity that the question may be about. The span is empty for a pinned entity that it does not name. */
export interface Topic extends Span {
  entity: EntitySummary;
  chance: number;
  pinned: boolean;
}

/** A content word or a dictionary compound: something that a relation may account for. */
export interface Word extends Span {
  index: number;
  text: string;
  /** The whole first, then a compound's parts. */
  meanings: Meaning[];
  /** The word itself, as a lexical feature. */
  identity: Feature;
  commonness: number;
  verbal: boolean;
  /** A noun such as "kind" or "name" that leans on another, and may well stand for nothing itself. */
  light: boolean;
  plural: boolean;
  /** It follows a possessive, as in "Ada's father". */
  possessed: boolean;
  /** The index of the first word of the relation's name that it is part of, as "cause" is for "death"; else its own. */
  phrase: number;
  followedBy: 'by' | 'of' | 'preposition' | 'other';
}

export type Asks = 'who' | 'where' | 'when' | 'what' | 'how many' | 'how' | 'whether' | 'unmarked';

export interface Question {
  text: string;
  tokens: Token[];
  topics: Topic[];
  /** At most 30, so that a set of them fits in a bit mask. */
  words: Word[];
  asks: Asks;
  /** The word that says what kind of thing is wanted: "films" in "which films". */
  focus: Word | null;
  operator: Operator | null;
  /** It speaks of "the same" thing, or of one "in common", which is a walk out along a relation and back. */
  shares: boolean;
  /** How many possessives, "of" and relative clauses it has: each tends to add a hop. */
  joints: number;
  /** The log-odds, by the hop classifier, that it needs more than one, two and three hops. */
  deeperThan: number[];
}

/** The words inside a span, as a bit mask. */
export function wordsWithin(question: Question, span: Span): number {
  return question.words.reduce((mask, word) => (overlaps(word, span) ? mask | (1 << word.index) : mask), 0);
}
