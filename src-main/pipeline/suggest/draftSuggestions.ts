import type { Suggestion } from '../../api/ask.js';
import type { NodeRef } from '../../api/common.js';
import type { Condition, Expression, Plan, PlanNode, Query } from '../../api/plan.js';
import type { Schema, SchemaProperty, SchemaType } from '../../api/schema.js';
import { plural, singular, withArticle } from '../../plan/say/grammar.js';
import { isPastForm, isPluralForm } from '../../text/english.js';
import { phraseProperty } from './phraseProperty.js';

/** A question, and the plan that it is meant to have. */
export interface Draft extends Required<Suggestion> {
  plan: Plan;
  /** The types, relations and entities that it mentions, so that the next question can be about others. */
  about: string[];
}

const mostTypes = 6;
const mostProperties = 8;
/** A question about a whole type reads all its members, and suggestions must be quick. */
const mostScanned = 100_000;
const mostGroups = 30;
const mostListed = 60;

const it: Expression = { kind: 'node', node: 'it' };
const howMany: Expression = { kind: 'aggregate', op: 'count', of: it, distinct: true };

function query(nodes: PlanNode[], columns: Expression[], rest: Partial<Query> = {}): Query {
  return { kind: 'query', nodes, where: [], columns, ...rest };
}

function valueOf({ relation }: SchemaProperty, node = 'it'): Expression {
  return { kind: 'property', node, relation };
}

function named(name: string, { id }: NodeRef): PlanNode {
  return { name, among: { kind: 'entities', ids: [id] } };
}

function linked(name: string, from: string, { relation, symmetric }: SchemaProperty, way: 'out' | 'in'): PlanNode {
  return { name, link: { from, relations: [relation], direction: symmetric ? 'either' : way } };
}

/** A name that someone might type: no code, sentence or stand-in such as "order 12". */
function isSayable({ name }: NodeRef): boolean {
  return /^\p{L}[\p{L}\p{M}\p{N} .'’&-]{1,39}$/u.test(name) && !/ \d+$/.test(name);
}

/** A round number that leaves the top of a range above it. */
function thresholdIn([least, greatest]: [number, number]): number {
  const step = 10 ** Math.floor(Math.log10((greatest - least) / 2));
  return Number((Math.floor((least + (greatest - least) * 0.7) / step) * step).toPrecision(12));
}

function aboutMembers(type: SchemaType, property: SchemaProperty, schema: Schema, turn: number): Draft[] {
  const { ask, noun } = phraseProperty(property);
  const members = type.samples.filter(isSayable);
  const member = members[turn % members.length];
  if (!member) return [];
  const about = [type.id, property.relation, member.id];
  const start = named('it', member);
  const drafts: Draft[] = [];
  if (ask && property.distinctValues > 1)
    drafts.push({
      kind: 'fact',
      hops: 1,
      question: ask(member.name),
      plan: query([start], [valueOf(property)]),
      about,
    });
  if (noun === null || !property.single) return drafts;
  for (const next of usable(schema, property.targets[0]).slice(0, 2)) {
    const question = phraseProperty(next).ask?.(`the ${noun} of ${member.name}`);
    if (question === undefined || next.relation === property.relation || next.distinctValues < 2) continue;
    const plan = query([start, linked('next', 'it', property, 'out')], [valueOf(next, 'next')]);
    drafts.push({ kind: 'chain', hops: 2, question, plan, about });
  }
  return drafts;
}

function aboutValues(type: SchemaType, property: SchemaProperty, mayScan: boolean): Draft[] {
  const { having, noun } = phraseProperty(property);
  const things = plural(type.name);
  const values = property.commonValues.filter((value) => isSayable(value) && value.count < type.count);
  const drafts: Draft[] = [];
  const add = (kind: Draft['kind'], value: NodeRef | undefined, opening: string, column: Expression): void => {
    if (!value || !having) return;
    const nodes = [named('value', value), { ...linked('it', 'value', property, 'in'), type: type.id }];
    const where: Condition[] = [
      { kind: 'compare', op: '=', left: valueOf(property), right: { kind: 'constant', value: value.name } },
    ];
    const plan =
      value.kind === 'entity' ? query(nodes, [column]) : query([{ name: 'it', type: type.id }], [column], { where });
    const question = `${opening} ${things} ${having(value.name)}?`;
    drafts.push({ kind, hops: 1, question, plan, about: [type.id, property.relation, value.id] });
  };
  const few = values.filter(({ count }) => count <= mostListed);
  add(
    'filter',
    few.find(({ count }) => count > 1) ?? (property.valueType === 'entity' ? few[0] : undefined),
    'Which',
    it,
  );
  add(
    'count',
    values.find(({ count }) => count > 2 && count <= mostScanned),
    'How many',
    howMany,
  );

  if (!mayScan || noun === null || property.distinctValues < 2 || property.facts < property.distinctValues * 2)
    return drafts;
  const key = valueOf(property);
  const about = [type.id, property.relation];
  const groups = query([{ name: 'it', type: type.id }], [key, howMany], {
    where: [{ kind: 'known', of: key }],
    groupBy: [key],
  });
  if (property.distinctValues <= mostGroups)
    drafts.push({ kind: 'group', hops: 1, question: `How many ${things} are there per ${noun}?`, plan: groups, about });
  const plan = { ...groups, columns: [key], order: [{ by: howMany, descending: true }], limit: 1, ties: true };
  return [...drafts, { kind: 'ranking', hops: 1, question: `Which ${noun} has the most ${things}?`, plan, about }];
}

function aboutAmounts(type: SchemaType, property: SchemaProperty): Draft[] {
  const { name, range, valueType, precision } = property;
  if (!range || range[0] === range[1]) return [];
  const { noun } = phraseProperty(property);
  const things = plural(type.name);
  const members = [{ name: 'it', type: type.id }];
  const amount = valueOf(property);
  const threshold = thresholdIn(range);
  const bound = Math.abs(threshold) < 10_000 ? threshold : threshold.toLocaleString('en');
  const where: Condition[] = [
    { kind: 'compare', op: '>', left: amount, right: { kind: 'constant', value: threshold } },
  ];
  const draft = (kind: Draft['kind'], question: string, plan: Plan): Draft => ({
    kind,
    hops: 1,
    question,
    plan,
    about: [type.id, property.relation],
  });
  const above = (phrase: string, after = ''): Draft =>
    type.count <= mostListed * 5
      ? draft('range', `Which ${things} ${phrase} ${bound}${after}?`, query(members, [it], { where }))
      : draft('range', `How many ${things} ${phrase} ${bound}${after}?`, query(members, [howMany], { where }));
  if (valueType === 'date' || precision === 'year') {
    if (!Number.isInteger(threshold)) return [];
    return isPastForm(name) ? [above(`were ${name} after`)] : noun ? [above(`have ${withArticle(noun)} after`)] : [];
  }
  // No one asks for the average of a code, or of a place on the map.
  if (noun === null || /\b(id|code|number|no|num|key|phone|zip|latitude|longitude|lat|lon|lng|year)$/.test(noun))
    return [];
  if (/^(high|low|max|min|average|total)/.test(noun)) return [];
  // A plural, such as "runways", holds how many there are.
  const counted = isPluralForm(name.split(' ').at(-1)!) ? plural(noun) : null;
  const highest = counted ? `the most ${counted}` : `the highest ${noun}`;
  const top = Math.min(5, Math.floor(type.count / 2));
  const order = [{ by: amount, descending: true }];
  return [
    top > 2
      ? draft('ranking', `Which ${top} ${things} have ${highest}?`, query(members, [it], { order, limit: top }))
      : draft('ranking', `Which ${singular(type.name)} has ${highest}?`, query(members, [it], { order, limit: 1 })),
    counted ? above('have more than', ` ${counted}`) : above(`have ${withArticle(noun)} above`),
    draft(
      'total',
      `What is the average ${counted ? `number of ${counted}` : noun} of ${things}?`,
      query(members, [{ kind: 'aggregate', op: 'average', of: amount }]),
    ),
  ];
}

function aboutType(type: SchemaType, mayScan: boolean): Draft[] {
  const [first, second] = type.samples.filter(isSayable);
  const drafts: Draft[] = [];
  if (mayScan && type.count > 1) {
    const plan = query([{ name: 'it', type: type.id }], [howMany]);
    drafts.push({
      kind: 'count',
      hops: 0,
      question: `How many ${plural(type.name)} are there?`,
      plan,
      about: [type.id],
    });
  }
  if (!first) return drafts;
  const plan = { kind: 'describe', entity: first.id } as const;
  drafts.push({ kind: 'describe', hops: 1, question: `Tell me about ${first.name}`, plan, about: [type.id, first.id] });
  if (!second) return drafts;
  const question = `How are ${first.name} and ${second.name} related?`;
  const between = { kind: 'connect', from: first.id, to: second.id } as const;
  return [...drafts, { kind: 'connect', hops: 2, question, plan: between, about: [type.id, first.id, second.id] }];
}

function usable({ properties }: Schema, type: string | undefined): SchemaProperty[] {
  return properties
    .filter(({ owner, role }) => owner === type && role === undefined)
    .sort((first, second) => second.holders - first.holders)
    .slice(0, mostProperties);
}

/** Questions of each kind about the types of which the graph says most, those first. None has been tried yet. */
export function draftSuggestions(schema: Schema): Draft[] {
  const factsOf = ({ id }: SchemaType): number => usable(schema, id).reduce((sum, { facts }) => sum + facts, 0);
  const types = schema.types
    .filter(({ edgesOf }) => edgesOf === undefined)
    .map((type) => ({ type, facts: factsOf(type) }))
    .sort((first, second) => second.facts - first.facts)
    .slice(0, mostTypes);
  const drafts = types.flatMap(({ type: own }) => {
    // A type that has only a description for a name is not worth naming.
    const hasName = !/^thing\b| value$/.test(own.name);
    const type = hasName ? own : { ...own, name: 'thing' };
    const mayScan = hasName && !schema.sampled && type.count <= mostScanned;
    const ofProperties = usable(schema, type.id).flatMap((property, turn) => [
      ...aboutMembers(type, property, schema, turn),
      ...(property.range ? (mayScan ? aboutAmounts(type, property) : []) : aboutValues(type, property, mayScan)),
    ]);
    return [...ofProperties, ...aboutType(type, mayScan)];
  });
  return [
    ...drafts,
    { kind: 'outline', hops: 0, question: 'What is in this graph?', plan: { kind: 'outline' }, about: [] },
  ];
}
