import { type Addition, additions } from '../../api/edit.js';
import { FragError } from '../../api/FragError.js';
import type { Condition, Expression, Plan, Query } from '../../api/plan.js';
import { isGrouped } from '../planParts.js';
import { queryOf } from '../walkPlan.js';
import { changeCondition, conditionsOn, negate, valueTests } from './conditionMenus.js';
import { type Choice, mapMenu, type Menu, removal, withChoices } from './Menu.js';
import { changeNode, forEachNode, startMenu, stepMenu } from './nodeMenus.js';
import type { Outlook } from './Outlook.js';
import {
  changeColumn,
  changeGrouping,
  changeOrder,
  columnMenu,
  groupingMenu,
  limitMenu,
  orderMenu,
  summaryMenu,
} from './outputMenus.js';
import { isSummary, listOf, regroup, without } from './reshape.js';

/** The keys that lead from a plan to one of its parts. */
type Path = readonly (string | number)[];

function partAt(whole: unknown, path: Path): unknown {
  return path.reduce(
    (part, key) => (part && Object.hasOwn(part, key) ? (part as Record<string, unknown>)[key] : undefined),
    whole,
  );
}

function withPart<Whole>(whole: Whole, [key, ...rest]: Path, part: unknown): Whole {
  if (key === undefined) return part as Whole;
  const inner = withPart(partAt(whole, [key]), rest, part);
  return (Array.isArray(whole) ? whole.with(Number(key), inner) : { ...whole, [key]: inner }) as Whole;
}

function groupValues(query: Query, of: Expression): Query {
  return { kind: 'query', nodes: query.nodes, where: query.where, groupBy: query.groupBy, columns: [of] };
}

function rowConditions(query: Query, outlook: Outlook): Menu<Condition> {
  return { choices: forEachNode(query, outlook, ({ name }) => conditionsOn(query, name, outlook)) };
}

function conditionMenu(query: Query, outlook: Outlook): Menu<Query> {
  const ofRows = mapMenu(rowConditions(query, outlook), (condition) => ({
    ...query,
    where: [...query.where, condition],
  }));
  const ofGroups = (query.groupBy?.length ? query.columns.filter(isSummary) : []).map((of) => ({
    label: outlook.titleOf(query, of),
    section: 'Each group',
    open: () =>
      mapMenu(valueTests({ of, type: outlook.valueTypeOf(of), list: groupValues(query, of) }), (condition) => ({
        ...query,
        having: [...(query.having ?? []), condition],
      })),
  }));
  return { choices: [...ofGroups, ...ofRows.choices] };
}

function changeClause(query: Query, clause: 'where' | 'having', index: number, outlook: Outlook): Menu<Query> {
  const conditions = query[clause]!;
  const condition = conditions[index]!;
  const rest = { ...query, [clause]: without(conditions, index) };
  const alternatives = condition.kind === 'or' ? condition.conditions : [condition];
  const menu = withChoices(
    changeCondition(rest, condition, outlook, clause === 'having' ? (of) => groupValues(query, of) : undefined),
    { label: 'The opposite', outcome: negate(condition) },
    clause === 'where' && { label: 'Replace with another condition', open: () => rowConditions(rest, outlook) },
    clause === 'where' && {
      label: 'Or another condition',
      open: () =>
        mapMenu(rowConditions(rest, outlook), (other): Condition => ({
          kind: 'or',
          conditions: [...alternatives, other],
        })),
    },
  );
  const placed = mapMenu(menu, (changed) => ({ ...query, [clause]: conditions.with(index, changed) }));
  return withChoices(placed, removal(clause === 'having' ? regroup(rest) : rest));
}

function changeInQuery(query: Query, [clause, index]: Path, outlook: Outlook, link?: Path): Menu<Query> | null {
  if (clause === 'limit' || clause === 'skip' || clause === 'ties') return limitMenu(query);
  if (clause === undefined || typeof index !== 'number' || !partAt(query, [clause, index])) return null;
  if (clause === 'where' || clause === 'having') return changeClause(query, clause, index, outlook);
  if (clause === 'nodes')
    return changeNode(query, index, outlook, link?.at(-2) === 'nodes' ? Number(link.at(-1)) : index);
  if (clause === 'columns') return changeColumn(query, index, outlook);
  if (clause === 'groupBy') return changeGrouping(query, index, outlook);
  return clause === 'order' ? changeOrder(query, index, outlook) : null;
}

/** The paths to the queries that lie within a part, but not within those. */
function innerQueries(part: unknown, path: Path): Path[] {
  if (typeof part !== 'object' || part === null) return [];
  if ('kind' in part && part.kind === 'query') return [path];
  return Object.entries(part).flatMap(([key, inner]) =>
    innerQueries(inner, [...path, Array.isArray(part) ? Number(key) : key]),
  );
}

/** A part may hold a query of its own, as in "larger than India", whose parts can be changed in turn. */
function innerChoices(plan: Plan, path: Path, outlook: Outlook): Choice<Plan>[] {
  return innerQueries(partAt(plan, path), path).flatMap((inner) => {
    const query = partAt(plan, inner) as Query;
    const parts: [label: string, path: Path][] = [
      ...query.nodes.map((node, at): [string, Path] => [outlook.nounOf(query, node), ['nodes', at]]),
      ...query.where.map((condition, at): [string, Path] => [outlook.clauseOf(query, condition), ['where', at]]),
      ...query.columns.flatMap((column, at): [string, Path][] =>
        column.kind === 'node' ? [] : [[outlook.titleOf(query, column), ['columns', at]]],
      ),
      ...(query.order ?? []).map(({ by }, at): [string, Path] => [
        `order by ${outlook.titleOf(query, by)}`,
        ['order', at],
      ]),
    ];
    return parts.map(([label, part]) => ({
      label,
      section: 'Within it',
      open: () => changeMenu(plan, [...inner, ...part], outlook),
    }));
  });
}

/** The ways to change or remove a part. `link` leads to the node whose link it says, where that is another. */
export function changeMenu(plan: Plan, path: Path, outlook: Outlook, link?: Path): Menu<Plan> {
  const named = partAt(plan, path);
  if (path.length === 1 && path[0] !== 'kind' && typeof named === 'string') {
    return {
      choices: [],
      values: { type: 'entity', list: null, current: [named], outcome: (id) => withPart(plan, path, String(id)) },
    };
  }
  for (let length = path.length - 1; length >= 0; length--) {
    const [outer, within] = [path.slice(0, length), path.slice(length)];
    const query = partAt(plan, outer) as Query | undefined;
    const menu = query?.kind === 'query' && changeInQuery(query, within, outlook, link);
    if (!menu) continue;
    const placed = mapMenu(menu, (changed) => withPart(plan, outer, changed));
    return { ...placed, choices: [...innerChoices(plan, path.slice(0, length + 2), outlook), ...placed.choices] };
  }
  if (plan.kind === 'whether' && path.length <= 1) return { choices: [{ label: 'List them', outcome: plan.query }] };
  if (path.length === 0) return startMenu(outlook);
  throw new FragError('invalid-input', `The plan has no part at ${path.join('.')}.`);
}

const adders: Record<
  Addition,
  { label: string; detail: string; menu: (query: Query, outlook: Outlook) => Menu<Query> }
> = {
  condition: { label: 'Condition', detail: 'keep only some', menu: conditionMenu },
  step: { label: 'Step', detail: 'move on along a relation', menu: stepMenu },
  column: { label: 'Column', detail: 'show more of each', menu: columnMenu },
  summary: { label: 'Summary', detail: 'count, total or average', menu: summaryMenu },
  grouping: { label: 'Grouping', detail: 'one row for each value', menu: groupingMenu },
  order: { label: 'Order', detail: 'sort the rows', menu: orderMenu },
  limit: { label: 'Limit', detail: 'keep the first few', menu: limitMenu },
};

/** The ways to add one kind of part or, with none named, the kinds that fit. */
export function addMenu(plan: Plan, what: Addition | undefined, outlook: Outlook): Menu<Plan> {
  const query =
    plan.kind === 'describe' ? listOf({ name: 'n0', among: { kind: 'entities', ids: [plan.entity] } }) : queryOf(plan);
  if (!query) return startMenu(outlook);
  const menuFor = (kind: Addition): Menu<Plan> =>
    mapMenu(adders[kind].menu(query, outlook), (changed): Plan =>
      plan.kind === 'whether' ? { ...plan, query: changed } : changed,
    );
  if (what) return menuFor(what);
  const isOneRow = isGrouped(query) && !query.groupBy?.length;
  const fits = (kind: Addition): boolean =>
    plan.kind === 'whether'
      ? kind === 'condition' || kind === 'step'
      : !isOneRow || (kind !== 'order' && kind !== 'limit' && kind !== 'column');
  return {
    choices: additions
      .filter(fits)
      .map((kind) => ({ label: adders[kind].label, detail: adders[kind].detail, open: () => menuFor(kind) })),
  };
}
