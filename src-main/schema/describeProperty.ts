import type { NodeRef } from '../api/common.js';
import type { SchemaProperty, SchemaType, ValueType } from '../api/schema.js';
import { parseEndRelation } from '../graph/edgeNodes.js';
import { type Graph, nodeKindNames, type Relation, stepOf, targetsOf } from '../graph/Graph.js';
import { isPastForm } from '../text/english.js';
import { owl, rdf } from '../text/meaning/namespaces.js';
import { identifierWords, nameKey, wordsOf } from '../text/tokenize.js';
import { hasStep } from './edgeGroups.js';
import { commonest, mostCommonValues, type PropertyTally } from './PropertyTally.js';
import { soundsSymmetric, soundsTransitive } from './relationSense.js';

const longestCommonValue = 200;
const valuesOfUnique = 5;
const wordsOfSentence = 8;

/** The types of a graph, and the sets of them that its nodes have. */
export interface Typing {
  types: SchemaType[];
  sets: number[][];
}

export function nodeRefOf(graph: Graph, node: number): NodeRef {
  return { id: graph.id(node), name: graph.name(node), kind: nodeKindNames[graph.kinds[node]!]! };
}

export function describeProperty(graph: Graph, typing: Typing, tally: PropertyTally, label: string): SchemaProperty {
  const relation = graph.relations[tally.relation]!;
  const { id, name } = relation;
  const { facts, holders, distinctValues, single, unique } = tally;
  const owner = typing.types[tally.type]!;
  const valueType = valueTypeOf(tally.factsByType);
  const isLink = valueType === 'entity';
  const targets = isLink ? targetsAmong(typing, tally) : [];
  const unit = valueType === 'number' ? commonest(tally.units)[0] : undefined;
  const range = valueType === 'number' || valueType === 'date' ? tally.ranges[valueType] : undefined;
  const precision =
    valueType === 'date' ? tally.precision : valueType === 'number' && holdsYears(name, tally) && 'year';
  const role = isLink ? undefined : roleOf(graph, tally, owner, valueType);
  return {
    relation: id,
    owner: owner.id,
    label,
    ...wordsFor(relation, isLink),
    valueType,
    ...(unit !== undefined && { unit }),
    ...(precision && { precision }),
    targets,
    facts,
    holders,
    distinctValues,
    single,
    unique,
    symmetric: isLink && isSymmetric(graph, tally, targets.includes(owner.id)),
    transitive: isLink && isTransitive(graph, tally),
    ...(role && { role }),
    ...(range && { range }),
    commonValues: tally.common
      .slice(0, unique && distinctValues > mostCommonValues ? valuesOfUnique : undefined)
      .map(({ node, count }) => ({ ...nodeRefOf(graph, node), count }))
      .filter((value) => value.name !== '' && value.name.length <= longestCommonValue),
  };
}

/** A foreign key is called "supplier id" for what its column holds, and leads to the supplier. */
function wordsFor({ id, name, aliases }: Relation, isLink: boolean): Pick<SchemaProperty, 'name' | 'synonyms'> {
  const end = parseEndRelation(id)?.end;
  if (end && name.endsWith(` ${end}`)) return { name: end, synonyms: aliases };
  const short = isLink ? name.replace(/(?<=\S\S) (id|key|fk)$/i, '') : name;
  return { name: short, synonyms: short === name ? aliases : [name, ...aliases] };
}

/** A few cells that say "unknown" do not make text of a column of numbers; a few numbers do not make numbers of names. */
function valueTypeOf(factsByType: Record<ValueType, number>): ValueType {
  const { entity, text, number, date, time, boolean } = factsByType;
  const literals = text + number + date + time + boolean;
  if (entity > literals) return 'entity';
  // Among dates, a bare number is a year.
  const typed = { date: date >= number / 4 ? date + number : date, number, time, boolean };
  return (['date', 'number', 'time', 'boolean'] as const).find((type) => typed[type] >= literals * 0.7) ?? 'text';
}

function targetsAmong({ types, sets }: Typing, { targetSets, facts }: PropertyTally): string[] {
  const counts = new Map<SchemaType, number>();
  for (const [set, { facts: count }] of targetSets)
    for (const type of sets[set]!) counts.set(types[type]!, (counts.get(types[type]!) ?? 0) + count);
  // Of two types that hold as many of the values, the smaller says more.
  const ranked = [...counts].sort(([a, inA], [b, inB]) => inB - inA || a.count - b.count);
  const least = (type: SchemaType): number => facts * (type.members.kind === 'declared' ? 0.01 : 0.2);
  return ranked
    .filter(([type, count], place) => place === 0 || count >= least(type))
    .slice(0, 8)
    .map(([type]) => type.id);
}

function holdsYears(name: string, { wholeNumbers, ranges }: PropertyTally): boolean {
  const [least, greatest] = ranges.number;
  const saysWhen = (word: string): boolean =>
    /^(year|yr|date|since|until|when|season)s?$/.test(word) || isPastForm(word);
  return wholeNumbers && least >= 1000 && greatest <= 2200 && identifierWords(name).some(saysWhen);
}

function roleOf(graph: Graph, tally: PropertyTally, owner: SchemaType, valueType: ValueType): SchemaProperty['role'] {
  const mostly = (test: (holder: number, value: string) => boolean): boolean =>
    tally.examples.filter(([holder, value]) => test(holder, graph.name(value))).length >= tally.examples.length * 0.8;
  const isName = mostly((holder, value) => value !== '' && nameKey(graph.name(holder)) === nameKey(value));
  if (isName && valueType === 'text' && tally.holders >= owner.count / 2) return 'name';
  if (tally.single && tally.unique && tally.holders >= owner.count * 0.95) {
    const words = identifierWords(graph.relations[tally.relation]!.name);
    const inId = mostly(
      (holder, value) =>
        /[:/#=]$|^$/.test(graph.id(holder).slice(0, -value.length)) && graph.id(holder).endsWith(value),
    );
    if (inId || (words.length === 1 && /^(id|key|uuid|guid|identifier)$/.test(words[0]!))) return 'key';
  }
  const words = tally.examples.reduce((sum, [, value]) => sum + wordsOf(graph.name(value)).length, 0);
  const hasSpaces = mostly((_, value) => value.includes(' '));
  return valueType === 'text' && hasSpaces && words >= tally.examples.length * wordsOfSentence ? 'sentence' : undefined;
}

function isDeclaredAs(graph: Graph, relation: number, owlClass: string): boolean {
  const [node, kind] = [graph.find(graph.relations[relation]!.id), graph.find(owl + owlClass)];
  if (node < 0 || kind < 0) return false;
  const typing = graph.relations.findIndex(({ id }) => id === `${rdf}type`);
  return typing >= 0 && targetsOf(graph, node, stepOf(typing, false)).includes(kind);
}

function isSymmetric(graph: Graph, { relation, examples }: PropertyTally, joinsLikes: boolean): boolean {
  if (isDeclaredAs(graph, relation, 'SymmetricProperty')) return true;
  if (joinsLikes && soundsSymmetric(graph.relations[relation]!)) return true;
  const pairs = examples.filter(([holder, value]) => holder !== value);
  const mutual = pairs.filter(([holder, value]) => targetsOf(graph, holder, stepOf(relation, true)).includes(value));
  return mutual.length >= Math.max(2, pairs.length * 0.95);
}

function isTransitive(graph: Graph, { relation, examples, common }: PropertyTally): boolean {
  if (isDeclaredAs(graph, relation, 'TransitiveProperty')) return true;
  if (!soundsTransitive(graph.relations[relation]!)) return false;
  const values = [...examples.map(([, value]) => value), ...common.map(({ node }) => node)];
  return (
    values.some((value) => hasStep(graph, value, stepOf(relation, false))) ||
    examples.some(([holder]) => hasStep(graph, holder, stepOf(relation, true)))
  );
}
