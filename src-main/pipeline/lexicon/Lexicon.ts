import type { Schema, SchemaProperty, SchemaType, ValueType } from '../../api/schema.js';
import { isMakeshift } from '../../schema/infer/nameGroup.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import type { Style } from '../../learning/BaseModel.js';
import type { Relation } from '../../graph/Graph.js';
import { isFunctionWord, stemOf } from '../../text/english.js';
import { memoize, memoizeFor } from '../../text/memoize.js';
import type { Hop, Kind } from './Hop.js';
import { type HopSpec, isTimely, makeHop, startHop } from './makeHop.js';
import { readName, termsOf, wordsOfName } from './Name.js';

const mostNarrowings = 8;
const mostUncrowded = 112;

function group<Item, Key>(items: readonly Item[], keysOf: (item: Item) => Key[]): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) for (const key of keysOf(item)) if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  return groups;
}

function stemsOf({ name, synonyms }: { name: string; synonyms: string[] }): string[] {
  const words = [name, ...synonyms].flatMap(wordsOfName);
  return [...new Set(words.filter((word) => !isFunctionWord(word)).map(stemOf))];
}

/** A schema as kinds and hops, each read when it is first needed. */
export class Lexicon {
  /** It has so many relations that some name resembles any word by chance. */
  readonly crowded: boolean;
  /** The sorts of graph that it is, widest first. People ask each sort differently, so each has weights of its own. */
  readonly styles: Style[];
  readonly hasDates: boolean;
  private readonly types: Map<string, SchemaType>;
  private readonly subtypes: Map<string, SchemaType[]>;
  private readonly byRelation: Map<string, SchemaProperty[]>;
  private readonly byType: Map<string, SchemaProperty[]>;
  private readonly typeStems: Map<string, SchemaType[]>;
  private readonly propertyStems: Map<string, SchemaProperty[]>;
  private readonly kinds = new Map<string, Kind>();
  private readonly hops = new Map<string, Hop[]>();
  private readonly starts = new Map<string, Hop>();
  private readonly largest: string[];
  private hopCount = 0;

  constructor(readonly schema: Schema) {
    const withNodes = new Set(schema.types.map(({ edgesOf }) => edgesOf));
    const properties = [...schema.properties].sort((first, second) => second.facts - first.facts);
    this.types = new Map(schema.types.map((type) => [type.id, type]));
    this.largest = [...schema.types]
      .sort((first, second) => second.count - first.count)
      .slice(0, 32)
      .map(({ id }) => id);
    this.subtypes = group(schema.types, (type) => type.parents);
    this.byRelation = group(properties, ({ relation }) => [relation]);
    // An edge with a node is always walked through it, so that its properties belong to the same row.
    this.byType = group(properties, ({ relation, owner, targets }) =>
      withNodes.has(relation) ? [] : [...new Set([owner, ...targets])],
    );
    for (const relation of withNodes) for (const way of '<>') this.hops.set(way + relation, []);
    this.typeStems = group(schema.types, (type) => stemsOf({ ...type, name: plainName(type) }));
    this.propertyStems = group(properties, stemsOf);
    const links = [...this.byRelation.values()].filter(([property]) => property!.valueType === 'entity').length;
    this.hasDates = properties.some(isTimely);
    this.crowded = links > mostUncrowded;
    const members = (kind: string): number =>
      schema.types.reduce((sum, type) => sum + (type.members.kind === kind && !type.edgesOf ? type.count : 0), 0);
    this.styles = this.crowded
      ? ['untyped', 'crowded']
      : members('declared') < members('inferred') / 2
        ? ['untyped']
        : [];
  }

  inSchema(stem: string): 'type' | 'property' | null {
    return this.typeStems.has(stem) ? 'type' : this.propertyStems.has(stem) ? 'property' : null;
  }

  /** Whether the name of a property begins with the first two of these words, as "highest point" does. */
  hasPhrase([first = '', ...rest]: string[]): boolean {
    const next = rest.find((word) => !isFunctionWord(word));
    const properties = next ? (this.propertyStems.get(stemOf(next)) ?? []) : [];
    return properties.some(({ name }) =>
      wordsOfName(name).some(
        (word, at, words) =>
          stemOf(word) === stemOf(first) && words.slice(at + 1).some((later) => stemOf(later) === stemOf(next!)),
      ),
    );
  }

  /** Whether the schema has this word only after a "not", as in "not open to". */
  isOnlyNegated(word: string): boolean {
    return this.propertyStems.get(stemOf(word))?.every(({ name }) => wordsOfName(name)[0] === 'not') ?? false;
  }

  /** The ids of the types that have these words in their names or their properties', likeliest first, and then the largest. */
  typesNear(words: string[]): string[] {
    const votes = new Map(this.largest.map((id) => [id, 0]));
    for (const stem of words.map(stemOf)) {
      for (const { id, name, count } of this.typeStems.get(stem) ?? [])
        votes.set(id, (votes.get(id) ?? 0) + 1 + 2 / name.split(' ').length + Math.log1p(count) / 100);
      for (const owner of new Set(this.propertyStems.get(stem)?.map((property) => property.owner)))
        votes.set(owner, (votes.get(owner) ?? 0) + 1);
    }
    return [...votes].sort((first, second) => second[1] - first[1]).map(([id]) => id);
  }

  kindsOf(ids: readonly string[]): Kind[] {
    return ids.flatMap((id) => this.kindOf(id) ?? []);
  }

  kindsBelow({ type }: Kind): Kind[] {
    return this.kindsOf((this.subtypes.get(type.id) ?? []).map(({ id }) => id));
  }

  /** The start from named things of these kinds or, if `whole`, from all members of the first. */
  startAt(kinds: Kind[], whole: boolean): Hop {
    const key = `${whole} ${kinds.map(({ type }) => type.id).join(' ')}`;
    if (!this.starts.has(key)) this.starts.set(key, startHop(this.hopCount++, kinds, whole ? kinds[0]! : null));
    return this.starts.get(key)!;
  }

  /** The hops that things of a kind may have, going by the schema alone. */
  readonly hopsFrom = memoizeFor((kind: Kind): Hop[] => {
    const family = new Set(kind.lineage.map(({ type }) => type.id));
    const narrower = new Set([kind.type.id]);
    for (const id of narrower) for (const subtype of this.subtypes.get(id) ?? []) narrower.add(subtype.id);
    for (const id of narrower) family.add(id);
    const hops = new Set<Hop>();
    for (const property of new Set([...family].flatMap((id) => this.byType.get(id) ?? []))) {
      const { relation, owner, targets } = property;
      if (family.has(owner)) for (const hop of this.forward(relation, [kind])) hops.add(hop);
      if (!targets.some((target) => family.has(target))) continue;
      const back = this.along(relation, true);
      const own = back.filter(({ narrowedTo }) => narrowedTo?.type.id === owner);
      for (const hop of own.length > 0 ? own : back.slice(0, 1)) hops.add(hop);
    }
    return [...hops];
  });

  /** The hops along a relation from its head: those of the owner that is nearest to these kinds. */
  forward(relation: string, kinds: readonly Kind[]): Hop[] {
    const all = this.along(relation, false);
    const owner = (
      all.find((hop) => kinds.includes(hop.owner!)) ??
      all.find((hop) => kinds[0]?.lineage.includes(hop.owner!)) ??
      all[0]
    )?.owner;
    return all.filter((hop) => hop.owner === owner);
  }

  /** Every hop along a relation in one direction: the widest first, then those narrowed to a type. */
  along(relation: string, inverse: boolean): Hop[] {
    const key = (inverse ? '<' : '>') + relation;
    let hops = this.hops.get(key);
    if (!hops)
      this.hops.set(
        key,
        (hops = this.specsOf(relation, inverse).map((spec) => makeHop({ ...spec, index: this.hopCount++ }))),
      );
    return hops;
  }

  knows(relation: string): boolean {
    return this.byRelation.has(relation);
  }

  /** A remote graph has more relations than its schema could list, and they are learnt as they are met. */
  learn({ id, name, aliases }: Relation, valueType: ValueType): void {
    const counts = {
      facts: 1,
      holders: 1,
      distinctValues: 1,
      single: false,
      unique: false,
      symmetric: false,
      transitive: false,
    };
    this.byRelation.set(id, [
      {
        relation: id,
        owner: '',
        label: id,
        name,
        synonyms: aliases,
        valueType,
        targets: [],
        commonValues: [],
        ...counts,
      },
    ]);
  }

  private readonly ownersOf = memoize(50_000, (relation: string): Kind[] =>
    this.kindsOf((this.byRelation.get(relation) ?? []).map(({ owner }) => owner)),
  );

  private specsOf(relation: string, inverse: boolean): Omit<HopSpec, 'index'>[] {
    const properties = this.byRelation.get(relation) ?? [];
    if (properties.length === 0) return [];
    const owners = this.ownersOf(relation);
    const edge = this.byRelation.get(parseEndRelation(relation)?.relation ?? '')?.[0];
    const specOf = (
      property: SchemaProperty,
      own: Kind[],
      narrowedTo: Kind | null,
      narrows: boolean,
    ): Omit<HopSpec, 'index'> => ({
      property,
      inverse,
      edge,
      siblings: this.siblingsOf(property),
      standsFor: this.standsFor(property),
      owners: own,
      targets: this.kindsOf(property.targets),
      narrowedTo,
      narrows,
    });
    const exact = properties.filter(({ owner }) => this.kindOf(owner)?.exact);
    const merged = specOf(mergedProperty(properties), owners, null, false);
    if (inverse) {
      const several = properties.length > 1;
      const narrowed = exact.map((property) =>
        specOf(property, this.kindsOf([property.owner]), this.kindOf(property.owner), several),
      );
      return several || exact.length === 0 ? [merged, ...narrowed.slice(0, mostNarrowings * 3)] : narrowed;
    }
    const loose = properties.filter((property) => !exact.includes(property));
    const plain = exact.map((property) => specOf(property, this.kindsOf([property.owner]), null, false));
    if (loose.length > 0)
      plain.unshift(specOf(mergedProperty(loose), this.kindsOf(loose.map(({ owner }) => owner)), null, false));
    return plain.flatMap((spec) => {
      const kinds =
        spec.targets.length > 1
          ? [...new Set(spec.targets.flatMap(({ lineage }) => lineage))].filter((kind) => kind.exact)
          : [];
      return [spec, ...kinds.slice(0, mostNarrowings).map((narrowedTo) => ({ ...spec, narrowedTo, narrows: true }))];
    });
  }

  /** The other relations between the same two types. */
  private siblingsOf({ relation, owner, targets: [target] }: SchemaProperty): SchemaProperty[] {
    const joins = (other: SchemaProperty): boolean =>
      (other.owner === owner && other.targets[0] === target) || (other.owner === target && other.targets[0] === owner);
    return target && !this.crowded
      ? (this.byType.get(owner) ?? []).filter((other) => other.relation !== relation && joins(other))
      : [];
  }

  /** A type with no name property is known by its first text that tells its members apart. */
  private standsFor(property: SchemaProperty): HopSpec['standsFor'] {
    if (property.role === 'name' || property.role === 'key') return property.role === 'key' ? 'id' : 'name';
    if (property.valueType !== 'text' || !property.unique) return undefined;
    const own = this.schema.properties.filter(({ owner }) => owner === property.owner);
    const isNamed =
      own.some(({ role, name }) => role === 'name' || /name/.test(name)) || !own.some(({ role }) => role === 'key');
    return !isNamed && own.find(({ valueType, unique, role }) => valueType === 'text' && unique && !role) === property
      ? 'name'
      : undefined;
  }

  private kindOf(id: string): Kind | null {
    const type = this.types.get(id);
    if (!type || this.kinds.has(id)) return this.kinds.get(id) ?? null;
    const kind: Kind = {
      type,
      name: readName(wordsOfName(plainName(type)), type.synonyms),
      exact: type.members.kind === 'declared' || type.edgesOf !== undefined,
      nameless: type.edgesOf !== undefined || !type.samples.some((sample) => sample.kind === 'entity'),
      lineage: [],
      hints:
        type.members.kind === 'inferred' && !this.crowded
          ? termsOf(
              (this.byType.get(id) ?? []).filter(({ owner }) => owner === id).flatMap(({ name }) => wordsOfName(name)),
            )
          : [],
    };
    // It is known before its parents are read, since a hierarchy may run in a circle.
    this.kinds.set(id, kind);
    kind.lineage = [...new Set([kind, ...this.kindsOf(type.parents).flatMap((parent) => parent.lineage)])];
    return kind;
  }
}

function plainName(type: SchemaType): string {
  return isMakeshift(type) ? 'thing' : type.name;
}

/** One relation's properties, whoever owns them. The first has the most facts. */
function mergedProperty(properties: SchemaProperty[]): SchemaProperty {
  if (properties.length === 1) return properties[0]!;
  return {
    ...properties[0]!,
    targets: [...new Set(properties.flatMap(({ targets }) => targets))],
    single: properties.every(({ single }) => single),
    unique: false,
  };
}

export const lexiconOf = memoizeFor((schema: Schema): Lexicon => new Lexicon(schema));
