import type { SchemaProperty } from '../../api/schema.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { cross, feature, Scope } from '../../learning/features.js';
import { type Hop, type Kind, shareKind, type Side } from './Hop.js';
import { type Name, readName, type Term, termsOf, wordsOfName } from './Name.js';
import { unitOf } from '../words/units.js';

export interface HopSpec {
  index: number;
  property: SchemaProperty;
  inverse: boolean;
  owners: Kind[];
  targets: Kind[];
  narrowedTo: Kind | null;
  narrows: boolean;
  siblings: SchemaProperty[];
  /** For a hop out of an edge's node: the relation of that edge. */
  edge?: SchemaProperty;
  /** Whatever it is called, it gives its owner's name or id. */
  standsFor?: 'name' | 'id';
}

const keyWord = /^(id|ids|code|no|key|ref|fk)$/;
const belonging = /^(locat(ed|ion)|situated|part|belongs?|members?|contain(s|ed)|within|in|has|domain|includes)$/;
const backwards = feature('backwards');

/** The parts of a path-like id such as `film.film.genre` or `/film/film/genre`; an IRI's folders say nothing. */
function pathOf(id: string): string[] {
  const local = /^(urn:|\w+:\/\/)/.test(id)
    ? id.slice(Math.max(...[...'/#:'].map((mark) => id.lastIndexOf(mark))) + 1)
    : id;
  return /\s/.test(local) ? [] : local.split(/[./]/).filter((part) => part.length > 1);
}

function nameOf({ property, owners, edge, standsFor }: HopSpec): Name {
  const words = wordsOfName(property.name);
  // A foreign key is called after its cell, but stands for the row that the cell names.
  const bare =
    property.valueType === 'entity' && words.length > 1 && keyWord.test(words.at(-1)!) ? words.slice(0, -1) : words;
  if (!edge)
    return readName(
      bare,
      [...property.synonyms, ...(standsFor ? [standsFor] : [])],
      owners.length === 1 ? owners[0]!.name.wordings[0] : [],
    );
  const isColumn = !property.name.startsWith(`${edge.name} `);
  return readName(wordsOfName(edge.name), [...edge.synonyms, ...(isColumn ? [bare.join(' ')] : [])]);
}

function reachesOf(kinds: Kind[], sure: boolean): Hop['reaches'] {
  const trusts = new Map<Kind, number>();
  for (const [rank, kind] of kinds.slice(0, 4).entries()) {
    const trust = (kind.exact ? 1 : 0.9) * (sure || kinds.length === 1 ? 1 : rank === 0 ? 0.85 : 0.6);
    for (const wider of kind.lineage.slice(0, 4))
      trusts.set(wider, Math.max(trusts.get(wider) ?? 0, trust * (wider === kind ? 1 : 0.9)));
  }
  return [...trusts].flatMap(([kind, trust]) => kind.name.wordings.map((wording) => ({ wording, trust })));
}

function namesOf(samples: readonly { name: string }[]): string[] {
  return samples.slice(0, 4).flatMap(({ name }) => name || []);
}

function isPlain(terms: Term[], ends: Kind[]): boolean {
  return terms.every(
    ({ text, meaning }) =>
      belonging.test(text) ||
      ends.some(({ name }) => name.wordings[0]?.some((term) => term.meaning.stem === meaning.stem)),
  );
}

/** It holds dates, or numbers that could be years. */
export function isTimely({ valueType, range: [least, greatest] = [0, 0] }: SchemaProperty): boolean {
  return valueType === 'date' || (valueType === 'number' && least >= 1000 && greatest <= 2100);
}

function sidesOf({ name }: SchemaProperty, end: Side | undefined, runsBetweenEquals: boolean): Hop['sides'] {
  if (/^(from|origin|source|depart|sender)/i.test(name)) return [null, 'from'];
  if (/^(to\b|dest|target|arriv|recipient|receiver)/i.test(name)) return [null, 'to'];
  return !runsBetweenEquals ? [null, null] : end ? [null, end] : ['from', 'to'];
}

export function makeHop(spec: HopSpec): Hop {
  const { index, property, inverse, owners, targets, narrowedTo, narrows, edge } = spec;
  const kinds = narrowedTo ? [narrowedTo] : inverse ? owners : targets;
  const end = parseEndRelation(property.relation)?.end;
  // The way into an edge's node has no name but that of the node's type.
  const name = end && inverse ? null : nameOf(spec);
  const againstName = end ? end === 'from' : inverse;
  const path = pathOf(property.relation);
  const headType = termsOf(wordsOfName(path.at(-2) ?? ''));
  const valueType = inverse ? 'entity' : property.valueType;
  const ends = edge ?? property;
  const plain = name !== null && valueType === 'entity' && isPlain(name.wordings[0] ?? [], [...owners, ...targets]);
  const sameType = edge ? edge.targets.includes(edge.owner) : shareKind(owners, targets.slice(0, 1));
  return {
    index,
    property,
    inverse,
    name,
    toBearer: name !== null && name.tailIsBearer !== againstName,
    setting: [...(inverse ? [] : headType), ...termsOf(wordsOfName(path.slice(0, -2).join(' ')))],
    owner: inverse ? null : (owners[0] ?? null),
    kinds,
    narrowedTo,
    narrows,
    reaches: [
      ...reachesOf(kinds, narrowedTo !== null),
      ...(inverse && headType.length > 0 ? [{ wording: headType, trust: 0.95 }] : []),
    ],
    samples: namesOf(inverse || narrows ? (kinds[0]?.type.samples ?? []) : property.commonValues),
    valueType,
    timely: !inverse && isTimely(property),
    sides: sidesOf(property, end, sameType && !ends.transitive && !/\b(from|of)$/.test(ends.name)),
    nameless: kinds.length > 0 && kinds[0]!.nameless,
    plain,
    upstaged:
      !plain && spec.siblings.some((other) => isPlain(termsOf(wordsOfName(other.name)), [...owners, ...targets])),
    rivalled: !plain && spec.siblings.length > 0,
    unit: valueType === 'number' ? unitOf(property.unit?.toLowerCase() ?? wordsOfName(property.name).at(-1)) : null,
    single: inverse ? property.unique : property.single,
    singleBack: inverse ? property.single : property.unique,
    loops: !edge && sameType && !plain && valueType === 'entity',
    twoWay: name !== null && sameType && !ends.symmetric,
    identity: feature(
      `hop:${inverse ? '~' : ''}${property.relation}${narrows ? ` ${narrowedTo!.type.id}` : ''}`,
      Scope.local,
    ),
    step: cross(feature(`relation:${property.relation}`, Scope.local), feature(inverse ? 'inverse' : 'forward')),
    terms: (name?.wordings[0] ?? []).map(({ identity }) => (againstName ? cross(identity, backwards) : identity)),
  };
}

/** The hop that a draft starts with: to all members of a type, or to things of these types that the question names. */
export function startHop(index: number, kinds: Kind[], narrowedTo: Kind | null): Hop {
  return {
    index,
    property: null,
    inverse: false,
    name: null,
    toBearer: false,
    setting: [],
    owner: null,
    kinds,
    narrowedTo,
    narrows: false,
    reaches: reachesOf(kinds, true),
    samples: narrowedTo ? namesOf(narrowedTo.type.samples) : [],
    valueType: 'entity',
    timely: false,
    sides: [null, null],
    nameless: narrowedTo?.nameless ?? false,
    plain: false,
    upstaged: false,
    rivalled: false,
    unit: null,
    single: false,
    singleBack: false,
    loops: false,
    twoWay: false,
    identity: feature(`start:${narrowedTo?.type.id ?? ''}`, Scope.local),
    step: feature(`start:${narrowedTo?.type.id ?? ''}`, Scope.local),
    terms: [],
  };
}
