import type { ReadingPart } from '../../api/answer.js';
import type { Condition, Expression, Ordering, Plan, Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import { aggregatesIn, isGrouped } from '../planParts.js';
import { freeNodes, samePart, walkExpression } from '../walkPlan.js';
import { ordinal, plural } from './grammar.js';
import { opening, part, type Place, prefixed, textOf } from './Part.js';
import { Speaker, wholeOf } from './Speaker.js';
import { type ValueKind, Wording } from './Wording.js';

type NameOf = (id: string) => string;

/** A plan in English: "countries in Africa, the 5 largest by area". */
export function sayPlan(plan: Plan, schema: Schema, nameOf: NameOf): string {
  return textOf(sayParts(plan, schema, nameOf));
}

/** The same words, as parts that each have their place in the plan. */
export function sayParts(plan: Plan, schema: Schema, nameOf: NameOf): ReadingPart[] {
  const parts = partsOf(plan, new Wording(schema, nameOf));
  return opening(parts, () => ({ before: '' }));
}

/** One condition of a query, as a clause: "whose area is above 5". */
export function sayCondition(condition: Condition, query: Query, schema: Schema, nameOf: NameOf): string {
  const { speaker, subject } = new QuerySpeaker(query, new Wording(schema, nameOf), []);
  const { lead, text } = speaker.condition(condition, subject, { many: true, negated: false });
  return `${lead} ${text}`.trim();
}

/** One expression of a query, as a column's title: "average area". */
export function sayExpression(expression: Expression, query: Query, schema: Schema, nameOf: NameOf): string {
  const { speaker, subject } = new QuerySpeaker(query, new Wording(schema, nameOf), []);
  if (expression.kind === 'function' && expression.name === 'name' && expression.of.kind === 'node') {
    return query.nodes.length > 1 ? speaker.wording.noun(expression.of.node) : 'name';
  }
  return expression.kind === 'node' && speaker.wording.node(expression.node).among
    ? speaker.wording.noun(expression.node)
    : speaker.expression(expression, subject);
}

function partsOf(plan: Plan, wording: Wording): ReadingPart[] {
  const { nameOf } = wording;
  switch (plan.kind) {
    case 'query':
      return new QuerySpeaker(plan, wording, []).table();
    case 'whether':
      return new QuerySpeaker(plan.query, wording, ['query']).whether();
    case 'describe':
      return [part(`the facts about ${nameOf(plan.entity)}`, ['entity'])];
    case 'connect':
      return [part(`how ${nameOf(plan.from)}`, ['from']), part(`is related to ${nameOf(plan.to)}`, ['to'])];
    case 'outline':
      return [part('what the graph holds', [])];
  }
}

const extremes: Partial<Record<ValueKind['type'], [first: string, last: string]>> = {
  number: ['smallest', 'largest'],
  date: ['earliest', 'latest'],
  time: ['earliest', 'latest'],
};

/** Says a query: its columns, the things that they are of, and then its groups and its order. */
class QuerySpeaker {
  readonly speaker: Speaker;
  /** The node that the sentence is about. */
  readonly subject: string;
  /** The node whose things the rows are taken to be. */
  private readonly counted: string;
  /** Each group is one member of the subject, so the grouping goes without saying. */
  private readonly isPerSubject: boolean;
  private readonly sayQuery: (query: Query) => string;

  constructor(
    private readonly query: Query,
    outer: Wording,
    private readonly place: Place,
  ) {
    const wording = outer.with(query.nodes);
    this.sayQuery = (inner) => textOf(new QuerySpeaker(inner, outer, []).table());
    const { columns, groupBy: keys = [], nodes } = query;
    const keyNodes = keys.flatMap((key) => (isIdentity(key, wording) ? [nodeOf(key)!] : []));
    const unnamed = nodes.filter(({ name, among }) => among?.kind !== 'entities' && !keyNodes.includes(name));
    this.counted = (unnamed.find(({ name }) => !wording.isEdge(name)) ?? unnamed[0] ?? nodes[0]!).name;
    const first = nodeOf(columns[0]!);
    this.isPerSubject = keys.length === 1 && keyNodes[0] === first && aggregatesIn(columns[0]!).length === 0;
    const aggregate = this.isPerSubject ? undefined : columns.flatMap(aggregatesIn)[0];
    this.subject = (aggregate ? nodeOf(aggregate) : first) ?? this.counted;
    this.speaker = new Speaker(wording, query, place, this.sayQuery);
    this.speaker.rowNoun = plural(wording.role(this.counted));
    for (const condition of query.where) if (goesWithoutSaying(condition, query)) this.speaker.omit(condition);
  }

  table(): ReadingPart[] {
    const { query, speaker, subject } = this;
    const keys = this.isPerSubject ? [] : (query.groupBy ?? []);
    const isSubject = (column: Expression): boolean => column.kind === 'node' && column.node === subject;
    const hasAggregate = query.columns.some((column) => aggregatesIn(column).length > 0);
    const shown = query.columns.filter(
      (column) => !isSubject(column) && !(hasAggregate && keys.some((key) => samePart(key, column))),
    );
    const leads = (column: Expression): boolean =>
      (nodeOf(column) ?? subject) === subject &&
      !(this.isPerSubject && aggregatesIn(column).length > 0) &&
      column.kind !== 'count' &&
      // "The area minus the area of Peru of Chile" would not say whose is whose.
      !(column.kind === 'arithmetic' && column.right.kind === 'result');
    const leading = query.columns.some(isSubject) ? [] : shown.filter(leads);
    const trailing = shown.filter((column) => !leading.includes(column));

    const isAlone =
      leading.length > 0 &&
      leading.every((column) => nodeOf(column) === undefined && aggregatesIn(column).length === 0);
    const things = [...speaker.thing(subject, 'many'), ...speaker.rest()];
    const different =
      query.distinct &&
      leading.length > 0 &&
      !isGrouped(query) &&
      !speaker.wording.node(subject).among &&
      query.nodes.length === 1;
    const isOfMany = query.limit !== 1 && !speaker.wording.node(subject).among && !things[0]!.text.startsWith('the ');
    const lead = this.list(leading, (column, at) => {
      const text = speaker.expression(column, subject);
      const isOwnCount =
        column.kind === 'aggregate' &&
        column.op === 'count' &&
        (column.of ? isSubject(column.of) : this.counted === subject);
      return `${at === 0 ? `the ${different ? 'different ' : ''}` : ''}${isOwnCount ? 'number' : isOfMany && column.kind !== 'aggregate' && column.kind !== 'arithmetic' ? plural(text) : text}`;
    });
    if (isAlone) return lead;
    if (lead.length > 0) lead.push({ ...lead.pop()!, after: ' of' });
    const others = this.list(trailing, (column, at) => {
      const whole = wholeOf(column);
      if (whole) return `as a percentage of ${this.sayQuery(whole).replace(/^the number of/, 'all')}`;
      return `${at === 0 ? 'with ' : ''}the ${speaker.expression(column, subject)}`;
    });
    const tail = [this.grouping(keys), this.having(), this.ranking(), others];
    return [
      ...lead,
      ...things,
      ...tail.flatMap((parts) => (parts.length > 0 ? opening(parts, () => ({ before: ', ' })) : [])),
    ];
  }

  whether(): ReadingPart[] {
    const { query, speaker } = this;
    const names = query.nodes.filter(({ among }) => among?.kind === 'entities');
    // A fact reads best from its head.
    const named = names.find(({ link }) => link?.direction === 'in' && link.from === names[0]!.name) ?? names[0];
    const isPlain = !isGrouped(query) && !query.skip && query.limit !== 0;
    if (!isPlain) return prefixed('whether there are', this.table());
    const parts = [...speaker.thing(named?.name ?? this.subject, named ? 'statement' : 'many'), ...speaker.rest()];
    return prefixed(named && parts.length > 1 ? 'whether' : named ? 'whether there is' : 'whether there are', parts);
  }

  private list(columns: Expression[], say: (column: Expression, at: number) => string): ReadingPart[] {
    return columns.map((column, at) => ({
      ...part(say(column, at), [...this.place, 'columns', this.query.columns.indexOf(column)]),
      before: at === 0 ? ' ' : at === columns.length - 1 ? ' and ' : ', ',
    }));
  }

  private grouping(keys: readonly Expression[]): ReadingPart[] {
    return keys.map((key, at) => {
      const text = this.speaker.expression(key, this.subject);
      return part(`${at === 0 ? 'for each' : 'and'} ${text}`, [...this.place, 'groupBy', at]);
    });
  }

  private having(): ReadingPart[] {
    return (this.query.having ?? []).map((condition, at) => {
      const { lead, text } = this.speaker.condition(condition, this.subject, { many: true, negated: false });
      return part(`${at === 0 ? 'only those' : 'and'} ${lead} ${text}`.replace('  ', ' '), [
        ...this.place,
        'having',
        at,
      ]);
    });
  }

  private ranking(): ReadingPart[] {
    const { order = [], limit, skip = 0, ties } = this.query;
    const [first, ...later] = order;
    if (!first) {
      const range =
        skip > 0
          ? limit === undefined
            ? `all but the first ${skip}`
            : `${limit} after the first ${skip}`
          : `the first ${limit}`;
      return limit === undefined && skip === 0 ? [] : [part(range, [...this.place, 'limit'])];
    }
    const text =
      limit === undefined
        ? `ordered ${this.direction(first)}${skip > 0 ? `, after the first ${skip}` : ''}`
        : this.winners(first, skip, limit);
    return [
      part(ties && limit !== 1 && limit !== undefined ? `${text} (with ties)` : text, [...this.place, 'order', 0]),
      ...later.map((ordering, at) => ({
        ...part(`then ${this.direction(ordering)}`, [...this.place, 'order', at + 1]),
        before: ', ',
      })),
    ];
  }

  private direction({ by, descending }: Ordering): string {
    const extreme = this.extreme(by, descending);
    const how = extreme ? ` (${extreme} first)` : descending ? ' (Z to A)' : '';
    return `by ${this.sortKey(by)}${how}`;
  }

  private winners({ by, descending }: Ordering, skip: number, limit: number): string {
    const span = limit === 1 ? ordinal(skip + 1) : `${ordinal(skip + 1)} to ${ordinal(skip + limit)}`;
    const counted = this.speaker.counted(by, this.subject);
    if (counted) {
      const most = `${descending ? 'most' : 'fewest'} ${counted}`;
      return skip > 0 ? `with the ${span} ${most}` : `the ${limit === 1 ? 'one' : limit} with the ${most}`;
    }
    const which = skip > 0 ? `${span} ` : limit === 1 ? '' : `${limit} `;
    return `the ${which}${this.extreme(by, descending) ?? (descending ? 'last' : 'first')} by ${this.sortKey(by)}`;
  }

  private sortKey(by: Expression): string {
    return by.kind === 'node' && by.node === this.subject ? 'name' : this.speaker.expression(by, this.subject);
  }

  private extreme(by: Expression, descending: boolean): string | undefined {
    const { type, isYear } = this.speaker.wording.kindOf(by);
    return extremes[isYear ? 'date' : type]?.[Number(descending)];
  }
}

/** That a value is known, where it is compared, is all that is shown, or decides the first few. */
function goesWithoutSaying(condition: Condition, { where, columns, order, limit }: Query): boolean {
  if (condition.kind !== 'known') return false;
  const uses = [
    ...where.map((other) => other.kind === 'compare' && other.left),
    columns.length === 1 && columns[0],
    limit !== undefined && order?.[0]?.by,
  ];
  return uses.some((use) => samePart(use, condition.of));
}

/** A thing, or its name or id, by any of which grouping gives a group for each thing. */
function isIdentity(key: Expression, wording: Wording): boolean {
  if (key.kind === 'function') return key.name === 'name' && key.of.kind === 'node';
  return key.kind === 'node' || (key.kind === 'property' && wording.property(key.relation, key.node)?.unique === true);
}

function nodeOf(expression: Expression): string | undefined {
  const [first] = freeNodes((visitor) => walkExpression(expression, visitor));
  return first;
}
