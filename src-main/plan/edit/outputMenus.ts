import type { Aggregate, Expression, PlanNode, Query } from '../../api/plan.js';
import type { ValueType } from '../../api/schema.js';
import { isGrouped } from '../planParts.js';
import { samePart } from '../walkPlan.js';
import { type Choice, mapMenu, type Menu, removal, withChoices } from './Menu.js';
import { forEachNode } from './nodeMenus.js';
import type { Outlook } from './Outlook.js';
import {
  asStart,
  dropUnused,
  freshName,
  isSummary,
  nodeOf,
  prune,
  regroup,
  subjectOf,
  uncut,
  without,
} from './reshape.js';

/** Something that a query can show, group by or sort by, with the node that it needs if the query lacks it. */
interface Output {
  expression: Expression;
  node?: PlanNode;
}

const summaries: Partial<Record<ValueType, Partial<Record<Aggregate, string>>>> = {
  number: { sum: 'total', average: 'average', least: 'least', greatest: 'greatest' },
  date: { least: 'earliest', greatest: 'latest' },
};
const usualLimits = [1, 3, 5, 10, 20, 50, 100];

function countOf(node: string): Expression {
  return { kind: 'aggregate', op: 'count', of: nodeOf(node), distinct: true };
}

function reaching(query: Query, { node }: Output): Query {
  return node ? { ...query, nodes: [...query.nodes, node] } : query;
}

function outputsOf(
  query: Query,
  { name }: PlanNode,
  outlook: Outlook,
  use: 'show' | 'group' | 'sort',
): Choice<Output>[] {
  const values = outlook.valuesOf(query, name).flatMap(({ name: label, relation, valueType, precision, unit }) => {
    const expression: Expression = { kind: 'property', node: name, relation };
    const year: Expression = { kind: 'function', name: 'year', of: expression };
    const byYear = use === 'group' && valueType === 'date' && precision !== 'year';
    return [
      { label, detail: unit ?? (valueType === 'boolean' ? 'yes or no' : valueType), outcome: { expression } },
      ...(byYear ? [{ label: `year of ${label}`, outcome: { expression: year } }] : []),
    ];
  });
  const ways = outlook.waysFrom(query, name);
  const next = freshName(query);
  const linked = ways.map(({ label, detail, link }): Choice<Output> => {
    const reached = query.nodes.find((node) => !node.among && samePart({ ...node.link, optional: undefined }, link));
    const node = { name: next, link: use === 'show' ? { ...link, optional: true } : link };
    return {
      label,
      detail,
      outcome: reached ? { expression: nodeOf(reached.name) } : { expression: nodeOf(next), node },
    };
  });
  const counted = ways.map(({ label, detail, link }): Choice<Output> => ({
    label,
    detail,
    outcome: { expression: { kind: 'count', pattern: { nodes: [{ name: next, link }], where: [] } } },
  }));
  return [
    ...values,
    ...(use === 'sort' ? [] : linked),
    { label: 'name', outcome: { expression: nodeOf(name) } },
    ...(use !== 'group' && ways.length > 0 ? [{ label: 'number of', open: () => ({ choices: counted }) }] : []),
  ];
}

function outputMenu(
  query: Query,
  outlook: Outlook,
  use: 'show' | 'group' | 'sort',
  taken: readonly Expression[],
): Menu<Output> {
  const isFree = ({ outcome }: Choice<Output>): boolean => !taken.some((other) => samePart(other, outcome?.expression));
  return { choices: forEachNode(query, outlook, (node) => outputsOf(query, node, outlook, use)).filter(isFree) };
}

function summariesOf(query: Query, outlook: Outlook): Choice<Output>[] {
  const choices = forEachNode(query, outlook, ({ name }) => [
    { label: 'how many', outcome: { expression: countOf(name) } },
    ...outlook.valuesOf(query, name).flatMap(({ name: property, relation, role }) => {
      const of: Expression = { kind: 'property', node: name, relation };
      return Object.entries((!role && summaries[outlook.valueTypeOf(of)]) || {}).map(([op, word]): Choice<Output> => ({
        label: `${word} ${property}`,
        outcome: { expression: { kind: 'aggregate', op: op as Aggregate, of } },
      }));
    }),
  ]);
  return choices.filter(({ outcome }) => !query.columns.some((column) => samePart(column, outcome?.expression)));
}

export function columnMenu(query: Query, outlook: Outlook): Menu<Query> {
  const menu = isGrouped(query) ? groupColumns(query, outlook) : outputMenu(query, outlook, 'show', query.columns);
  return mapMenu(menu, (output) =>
    regroup({ ...reaching(query, output), columns: [...query.columns, output.expression] }),
  );
}

/** What a group has: its summaries, and the values of a thing that is its key. */
function groupColumns(query: Query, outlook: Outlook): Menu<Output> {
  const keys = query.nodes.filter(({ name }) => query.groupBy?.some((key) => samePart(key, nodeOf(name))));
  const ofKeys = keys.flatMap((node) =>
    outputsOf(query, node, outlook, 'sort')
      .filter(({ outcome }) => outcome && !query.columns.some((column) => samePart(column, outcome.expression)))
      .map((choice) => ({ ...choice, section: outlook.nounOf(query, node) })),
  );
  return { choices: [...summariesOf(query, outlook), ...ofKeys] };
}

export function summaryMenu(whole: Query, outlook: Outlook): Menu<Query> {
  if (isGrouped(whole)) return columnMenu(whole, outlook);
  const { query } = asStart(whole);
  const { nodes, where } = query;
  return mapMenu({ choices: summariesOf(query, outlook) }, ({ expression }) =>
    dropUnused({ kind: 'query', nodes, where, columns: [expression] }),
  );
}

/** Groups by one more key. A list becomes a count, with times in their order and other keys by size. */
function groupedBy(query: Query, output: Output, outlook: Outlook): Query {
  const key = output.expression;
  const summarised = query.columns.filter(isSummary);
  const measures = summarised.length > 0 ? summarised : [countOf(subjectOf(query))];
  const plain = isGrouped(query) ? query.columns.filter((column) => !isSummary(column)) : [];
  const isSeries = ['date', 'number', 'time'].includes(outlook.valueTypeOf(key));
  const order =
    isGrouped(query) && query.order?.length
      ? query.order
      : [isSeries ? { by: key, descending: false } : { by: measures[0]!, descending: true }];
  const groupBy = [...(query.groupBy ?? []), key];
  return dropUnused(regroup({ ...reaching(query, output), columns: [...plain, key, ...measures], groupBy, order }));
}

export function groupingMenu(whole: Query, outlook: Outlook): Menu<Query> {
  const { query, subject } = isGrouped(whole) ? { query: whole, subject: subjectOf(whole) } : asStart(whole);
  const menu = outputMenu(query, outlook, 'group', [...(query.groupBy ?? []), nodeOf(subject)]);
  return mapMenu(menu, (output) => groupedBy(query, output, outlook));
}

export function changeGrouping(query: Query, index: number, outlook: Outlook): Menu<Query> {
  const key = query.groupBy![index]!;
  const isOfKey = (used: Expression): boolean =>
    samePart(used, key) || (key.kind === 'node' && used.kind === 'property' && used.node === key.node);
  const columns = query.columns.filter((column) => isSummary(column) || !isOfKey(column));
  const order = query.order?.filter(({ by }) => isSummary(by) || !isOfKey(by));
  // A node that was there only to be the key goes with it.
  const nodes = query.nodes.map((node) =>
    node.link && !node.among && samePart(key, nodeOf(node.name))
      ? { ...node, link: { ...node.link, optional: true } }
      : node,
  );
  const kept = dropUnused({
    ...query,
    nodes,
    columns: columns.length > 0 ? columns : [countOf(subjectOf(query))],
    groupBy: without(query.groupBy, index),
    order,
  });
  const others = mapMenu(outputMenu(kept, outlook, 'group', query.groupBy!), (output) =>
    groupedBy(kept, output, outlook),
  );
  const whole = kept.groupBy?.length === 0 && { having: undefined, order: undefined, ...uncut };
  return withChoices(others, removal(dropUnused(regroup({ ...kept, ...whole }))));
}

export function changeColumn(query: Query, index: number, outlook: Outlook): Menu<Query> {
  const column = query.columns[index]!;
  const key = query.groupBy?.findIndex((other) => samePart(other, column)) ?? -1;
  if (key >= 0) return changeGrouping(query, key, outlook);
  const replace = (output: Output): Query => {
    const swap = (used: Expression): Expression =>
      isSummary(column) && samePart(used, column) ? output.expression : used;
    const order = query.order?.map((ordering) => ({ ...ordering, by: swap(ordering.by) }));
    // With no other column, a row that lacks the link would be empty.
    const link = query.columns.length === 1 && output.node?.link;
    const needed = link ? { ...output, node: { ...output.node!, link: { ...link, optional: undefined } } } : output;
    return dropUnused(
      regroup({ ...reaching(query, needed), columns: query.columns.with(index, output.expression), order }),
    );
  };
  const others = isGrouped(query) ? groupColumns(query, outlook) : outputMenu(query, outlook, 'show', query.columns);
  const subject = subjectOf(query);
  const isBare = query.columns.length === 1 && samePart(column, nodeOf(subject));
  const rest = prune(
    { ...query, columns: without(query.columns, index) },
    subject,
    (used) => isSummary(column) && samePart(used, column),
  );
  return withChoices(mapMenu(others, replace), !isBare && removal(dropUnused(rest)));
}

function directionsOf(by: Expression, outlook: Outlook): [rising: string, falling: string] {
  const type = outlook.valueTypeOf(by);
  if (type === 'date' || type === 'time') return ['earliest first', 'latest first'];
  return type === 'number' ? ['smallest first', 'largest first'] : ['A to Z', 'Z to A'];
}

function sortKeys(query: Query, outlook: Outlook): Menu<Output> {
  const sorted = (query.order ?? []).map(({ by }) => by);
  if (!isGrouped(query)) return outputMenu(query, outlook, 'sort', sorted);
  const columns = query.columns.filter((column) => !sorted.some((by) => samePart(by, column)));
  const shown = columns.map((expression) => ({ label: outlook.titleOf(query, expression), outcome: { expression } }));
  return { choices: [...shown, ...groupColumns(query, outlook).choices] };
}

/** What a result is sorted by is shown too. */
export function orderMenu(query: Query, outlook: Outlook): Menu<Query> {
  const directions = (by: Expression): Menu<Query> => {
    const columns = query.columns.some((column) => samePart(column, by)) ? query.columns : [...query.columns, by];
    const choices = directionsOf(by, outlook).map((label, at) => ({
      label,
      outcome: regroup({ ...query, columns, order: [...(query.order ?? []), { by, descending: at === 1 }] }),
    }));
    return { choices: choices[0]!.label === 'A to Z' ? choices : choices.reverse() };
  };
  const withDirections = ({ choices }: Menu<Output>): Menu<Query> => ({
    choices: choices.map(({ outcome, open, ...choice }) => ({
      ...choice,
      open: () => (outcome ? directions(outcome.expression) : withDirections(open!())),
    })),
  });
  return withDirections(sortKeys(query, outlook));
}

export function changeOrder(query: Query, index: number, outlook: Outlook): Menu<Query> {
  const order = query.order!;
  const { by, descending } = order[index]!;
  const turned = directionsOf(by, outlook).map((label, at) => ({
    label,
    current: descending === (at === 1),
    outcome: { ...query, order: order.with(index, { by, descending: at === 1 }) },
  }));
  const others = mapMenu(sortKeys(query, outlook), ({ expression }) => {
    const isShown = query.columns.some((column) => samePart(column, expression));
    const columns = query.columns.map((column, at) =>
      at > 0 && !isShown && samePart(column, by) ? expression : column,
    );
    return regroup({ ...query, columns, order: order.with(index, { by: expression, descending }) });
  });
  return withChoices(
    {
      choices: [
        ...turned,
        { label: 'How many', open: () => limitMenu(query) },
        ...others.choices.map((choice) => ({ ...choice, section: 'By' })),
      ],
    },
    removal(dropUnused(regroup({ ...query, ...(order.length === 1 && uncut), order: without(order, index) }))),
  );
}

export function limitMenu(query: Query): Menu<Query> {
  const first = (limit: number, skip?: number): Query => ({
    ...query,
    limit,
    skip,
    ties: skip ? undefined : query.ties,
  });
  const isCut = query.limit !== undefined || query.skip !== undefined;
  const choices = [
    ...usualLimits.map((limit) => ({
      label: `the first ${limit}`,
      current: !query.skip && limit === query.limit,
      outcome: first(limit),
    })),
    ...['second', 'third'].map((nth, at) => ({
      label: `only the ${nth}`,
      current: query.skip === at + 1,
      outcome: first(1, at + 1),
    })),
  ];
  return withChoices(
    {
      choices,
      values: {
        type: 'number',
        list: null,
        outcome: (value) => first(Math.min(1e9, Math.max(1, Math.round(Number(value))))),
      },
    },
    query.limit !== undefined &&
      Boolean(query.order?.length) && {
        label: query.ties ? 'Leave ties out' : 'Keep ties',
        outcome: { ...query, ties: !query.ties },
      },
    isCut && removal({ ...query, ...uncut }),
  );
}
