import type { Schema, SchemaProperty, SchemaType } from '../api.js';
import { groupBy } from '../lib/groupBy.js';

/** A type as the diagram shows it. */
export interface TypeBox {
  type: SchemaType;
  lines: string[];
}

/** All the relations from one type to another, or the line from a type up to its parent. */
export interface TypeLink {
  from: string;
  to: string;
  lines: { text: string; facts?: number }[];
  isSubtype: boolean;
  /** It stands for relations in the other direction too. */
  bothWays: boolean;
}

export interface Outline {
  boxes: TypeBox[];
  links: TypeLink[];
  /** How many types were left out. */
  hidden: number;
}

const mostBoxes = 14;
const mostNeighbours = 9;
const mostLinks = 14;
const mostBoxLines = 5;
const mostLinkLines = 3;

function cut(lines: string[], most: number): string[] {
  return lines.length <= most ? lines : [...lines.slice(0, most - 1), `and ${lines.length - most + 1} more`];
}

/** The part of a schema that fits one drawing: all of a small one, else the best linked types, or those around `focus`. */
export function outlineOf(schema: Schema, focus: string | null): Outline {
  const things = schema.types.filter(({ edgesOf }) => edgesOf === undefined);
  const isWhole = things.length <= mostBoxes;
  const centre = isWhole ? undefined : things.find(({ id }) => id === focus);
  const shown = isWhole ? things : centre ? around(schema, things, centre) : bestLinked(schema, things);
  const byId = new Map(shown.map((type) => [type.id, type]));
  const owned = new Set(schema.properties.map(({ owner, relation }) => `${owner}\n${relation}`));
  const isInherited = ({ owner, relation }: SchemaProperty): boolean =>
    owner !== centre?.id &&
    byId.get(owner)!.parents.some((parent) => byId.has(parent) && owned.has(`${parent}\n${relation}`));
  const drawn = schema.properties.filter((property) => byId.has(property.owner) && !isInherited(property));
  const endOf = ({ targets }: SchemaProperty): string | undefined =>
    centre && targets.includes(centre.id) ? centre.id : targets.find((target) => byId.has(target));

  const bundles = new Map<string, SchemaProperty[]>();
  for (const property of drawn.toSorted((first, second) => second.facts - first.facts)) {
    const to = endOf(property);
    if (to === undefined || to === property.owner || (centre && ![to, property.owner].includes(centre.id))) continue;
    // A large schema often has each relation twice, once from each end.
    const key = (isWhole ? [property.owner, to] : [property.owner, to].sort()).join('\n');
    if (!bundles.get(key)?.push(property)) bundles.set(key, [property]);
  }
  const links = [...bundles.values()].slice(0, isWhole ? undefined : mostLinks).map((bundle): TypeLink => {
    const [from, to] = [bundle[0]!.owner, endOf(bundle[0]!)!];
    const bothWays = bundle.some(({ owner }) => owner !== from);
    return { from, to, lines: linkLines(schema, bundle, isWhole ? mostLinkLines : 2), isSubtype: false, bothWays };
  });
  for (const { id, parents } of shown) {
    for (const parent of parents)
      if (byId.has(parent)) links.push({ from: id, to: parent, lines: [], isSubtype: true, bothWays: false });
  }

  const boxes = shown.map((type): TypeBox => {
    const own = drawn.filter(({ owner }) => owner === type.id).sort((first, second) => second.holders - first.holders);
    const loops = own.filter((property) => endOf(property) === type.id).map((loop) => `↻ ${linkText(schema, loop)}`);
    const values = own
      .filter(({ valueType, holders }) => valueType !== 'entity' && (isWhole || holders >= type.count / 20))
      .map(({ name }) => name);
    const lines = [...new Set([...values, ...loops])];
    const samples = type.samples.slice(0, 1).map(({ name }) => `e.g. ${name}`);
    return { type, lines: lines.length > 0 ? cut(lines, isWhole ? mostBoxLines : 3) : samples };
  });
  return { boxes, links, hidden: things.length - shown.length };
}

function linkLines(schema: Schema, bundle: SchemaProperty[], most: number): TypeLink['lines'] {
  const named = groupBy(bundle, (property) => linkText(schema, property));
  return cut([...named.keys()], most).map((text) => ({
    text,
    facts: named.get(text)?.reduce((sum, { facts }) => sum + facts, 0),
  }));
}

/** With the properties of its edges, as in "acted in (roles)". */
function linkText({ types, properties }: Schema, { relation, name }: SchemaProperty): string {
  const edges = types.find(({ edgesOf }) => edgesOf === relation);
  const own = edges ? properties.filter(({ owner, valueType }) => owner === edges.id && valueType !== 'entity') : [];
  return own.length === 0 ? name : `${name} (${own.map((property) => property.name).join(', ')})`;
}

/** What is left over, or the top of an ontology, is linked to everything and shows nothing. */
function isTelling({ name }: SchemaType): boolean {
  return name !== 'thing';
}

function heaviest(types: SchemaType[], weights: Map<string, number>, most: number): SchemaType[] {
  const weightOf = ({ id }: SchemaType): number => weights.get(id) ?? 0;
  return types.toSorted((a, b) => weightOf(b) - weightOf(a) || b.count - a.count).slice(0, most);
}

function bestLinked({ properties }: Schema, things: SchemaType[]): SchemaType[] {
  const weights = new Map<string, number>();
  for (const { owner, targets, facts } of properties)
    for (const id of [owner, ...targets.slice(0, 2)]) weights.set(id, (weights.get(id) ?? 0) + facts);
  const telling = things.filter(isTelling);
  const ids = new Set(telling.map(({ id }) => id));
  const widest = telling.filter(({ parents }) => !parents.some((parent) => ids.has(parent)));
  return heaviest(widest.length >= mostNeighbours / 2 ? widest : telling, weights, mostNeighbours + 1);
}

function around({ properties }: Schema, things: SchemaType[], centre: SchemaType): SchemaType[] {
  const parentsOf = new Map(things.map(({ id, parents }) => [id, parents]));
  const into = properties.filter(({ targets }) => targets[0] === centre.id);
  const isInherited = ({ owner, relation }: SchemaProperty): boolean =>
    into.some((other) => other.relation === relation && parentsOf.get(owner)?.includes(other.owner));
  const weights = new Map<string, number>();
  const add = (id: string, facts: number): unknown => weights.set(id, (weights.get(id) ?? 0) + facts);
  for (const { owner, targets, facts } of properties) if (owner === centre.id && targets[0]) add(targets[0], facts);
  for (const property of into) if (!isInherited(property)) add(property.owner, property.facts);
  for (const parent of centre.parents) add(parent, Number.MAX_SAFE_INTEGER);
  for (const { id, parents } of things) if (parents.includes(centre.id)) add(id, 1);
  const linked = things.filter((type) => type !== centre && weights.has(type.id) && isTelling(type));
  return [centre, ...heaviest(linked, weights, mostNeighbours)];
}
