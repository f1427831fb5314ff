import type { Comparison, Condition } from '../../api/plan.js';
import type { Hop } from '../lexicon/Hop.js';
import type { Thing } from '../link/Thing.js';
import type { Clue } from '../score/Clue.js';
import type { Claims, Word } from '../words/Question.js';
import type { Span } from '../words/Span.js';
import type { Place } from './Place.js';

/** What is taken of a place's things. `frequency` is how often each occurs. */
export type Taken = 'itself' | 'count' | 'sum' | 'average' | 'least' | 'greatest' | 'frequency';

/** What a value is held against. */
export type Test =
  | { kind: 'thing'; thing: Thing }
  | { kind: 'constant'; op: Comparison; value: string | number | boolean; upTo?: string | number; isDate?: boolean }
  /** The same property, of a named thing or over all that have it. */
  | { kind: 'peer'; op: Comparison; thing: Thing | null; taken: Taken }
  /** A word of the user's vocabulary. */
  | { kind: 'defined'; condition: Condition };

/** What some words may do with what a hop reaches. */
export interface Proposal {
  hop: Hop;
  /** `visit`: only go there. `rank`: keep the first few by it. `limit`: keep any few. */
  action: 'visit' | 'show' | 'test' | 'rank' | 'sort' | 'limit';
  taken: Taken;
  test?: Test;
  descending?: boolean;
  limit?: number;
  skip?: number;
  /** The words that call for it, which no other part may have. */
  trigger: Span;
  needs: Claims;
  /** The words that name the hop, if any do. Parts at one place may share them. */
  anchor: Span | null;
  /** The anchor's main word. */
  word: Word | null;
  /** That word says the relation, rather than the type that it reaches. */
  byName: boolean;
  /** How close it comes, from 0 to 1. */
  closeness: number;
  claims: Claims;
  clues: Clue[];
  score: number;
}

/** A proposal at its place in a draft. */
export interface Part {
  proposal: Proposal;
  place: Place;
}

/** A word that no part claims, but that says the name or the type of one of the draft's places. */
export interface Echo {
  word: Word;
  hop: Hop;
  closeness: number;
  clue: Clue;
}

/** A reading in the making. */
export interface Draft {
  parts: readonly Part[];
  /** The first is its start. */
  places: readonly Place[];
  claimed: Claims;
  /** The best echo of each word that has a bit. */
  echoes: readonly (Echo | undefined)[];
  clues: readonly Clue[];
  /** Of the clues, with the guide's opinion when a label is studied. */
  base: number;
  /** With the echoes. */
  score: number;
  /** The draft that it grew from, and at which step of the search. */
  previous: Draft | null;
  step: number;
}

/** The echoes that count: those of words that no part claims. */
export function liveEchoes({ echoes, claimed }: Draft): Echo[] {
  return echoes.filter((echo): echo is Echo => echo !== undefined && (echo.word.bit & claimed) === 0);
}

export function isAggregate({ taken }: Proposal): boolean {
  return taken !== 'itself';
}

/** How many edges lie between the start and the farthest place. */
export function stepsOf({ places }: Draft): number {
  const stepsTo = ({ parent }: Place): number => (parent ? stepsTo(parent) + 1 : 0);
  return Math.max(...places.map(stepsTo));
}
