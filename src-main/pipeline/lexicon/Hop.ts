import type { SchemaProperty, SchemaType, ValueType } from '../../api/schema.js';
import type { Feature } from '../../learning/features.js';
import type { Name, Term } from './Name.js';
import type { Unit } from '../words/units.js';

/** A type of the schema, as the search sees it. */
export interface Kind {
  type: SchemaType;
  name: Name;
  /** The source states its members, so a plan may rely on it. */
  exact: boolean;
  /** Its members are edges or other nodes with no names, which a question passes through without a word. */
  nameless: boolean;
  /** Itself and the wider types. */
  lineage: Kind[];
  /** Where its name is only a guess: the words of its properties, which hint at what people call it. */
  hints: Term[];
}

/** One way to get from some things to others: a property walked in one direction, or a start from nowhere. */
export interface Hop {
  /** Unique in its lexicon. */
  index: number;
  /** Null for a start. */
  property: SchemaProperty | null;
  inverse: boolean;
  name: Name | null;
  /** It leads to the one that the name describes, or that does the verb. */
  toBearer: boolean;
  /** Words of the relation's id that say what it starts from, and its subject area. */
  setting: Term[];
  owner: Kind | null;
  /** What it reaches, commonest first. */
  kinds: Kind[];
  /** It keeps only the members of this type. */
  narrowedTo: Kind | null;
  /** Without the narrowing it would reach other types too. */
  narrows: boolean;
  /** Ways to say what it reaches, each with how far that can be trusted. */
  reaches: { wording: Term[]; trust: number }[];
  /** A few names of what it reaches. */
  samples: string[];
  valueType: ValueType;
  /** Its values are dates, or numbers that could all be years. */
  timely: boolean;
  /** Whether its relation's head, and its tail, are where something goes from or to. */
  sides: [head: Side, tail: Side];
  nameless: boolean;
  /** Its name only repeats a type's, or says that one thing is in another. */
  plain: boolean;
  /** Another relation between the same types is plain, and is meant unless this one is named. */
  upstaged: boolean;
  /** Other relations join the same two types, so the types alone do not say which is meant. */
  rivalled: boolean;
  unit: Unit | null;
  /** From one thing it reaches at most one; and the same of the way back. */
  single: boolean;
  singleBack: boolean;
  /** Both ends are of one type and the direction matters, as for "acquired", so only grammar can tell which way is meant. */
  twoWay: boolean;
  /** Both ends are of one type, so the type says nothing of whether it is walked. */
  loops: boolean;
  /** For weights that belong to one graph. */
  identity: Feature;
  /** The same for its relation and direction alone. */
  step: Feature;
  /** The terms of its name, with its direction. */
  terms: Feature[];
}

export function isValue(hop: Hop): boolean {
  return hop.valueType !== 'entity';
}

export function isMeasurable({ valueType }: Hop): boolean {
  return valueType === 'number' || valueType === 'date' || valueType === 'time';
}

export function undoes(hop: Hop, earlier: Hop): boolean {
  return !!hop.property && hop.property.relation === earlier.property?.relation && hop.inverse !== earlier.inverse;
}

/** Whether one thing could be of both. */
export function shareKind(first: readonly Kind[], second: readonly Kind[]): boolean {
  return first.some((one) => second.some((other) => one.lineage.includes(other) || other.lineage.includes(one)));
}

export type Side = 'from' | 'to' | null;
