import type { NodeRef } from '../../api/common.js';
import type { Among, Condition, Expression, Query } from '../../api/plan.js';
import type { Cell } from '../../graph/PlanResult.js';
import type { QueryWriter } from '../../plan/compile/QueryWriter.js';
import { aggregatesIn, isGrouped } from '../../plan/planParts.js';
import type { EngineRun } from './EngineRun.js';

/** A thing for each of a query's nodes; null for an optional one that did not match. */
export type Match = (NodeRef | null)[];

const matchesOfGroup = 25;
/** A large group can crowd the others out of a reply, so those are asked for again. */
const mostRounds = 3;

function nodesOf(query: Query): Expression[] {
  return query.nodes.map(({ name }) => ({ kind: 'node', node: name }));
}

/** The query with the further columns by which the matches behind its rows are found. */
export function traceable(query: Query): Query {
  if (query.distinct) return query;
  return { ...query, columns: [...query.columns, ...(isGrouped(query) ? (query.groupBy ?? []) : nodesOf(query))] };
}

/** The matches behind each of some rows of `traceable(query)`. */
export async function findMatches<Writer extends QueryWriter, Key>(
  query: Query,
  rows: Cell[][],
  run: EngineRun<Writer, Key>,
): Promise<Match[][]> {
  const grouped = isGrouped(query);
  const width = query.columns.length;
  if (!query.distinct && !grouped) return rows.map((row) => [row.slice(width).map(({ node }) => node)]);

  const { columns } = traceable(query);
  const aggregates = query.columns.flatMap(aggregatesIn);
  // A least or greatest value is shown by the row that has it.
  const keys = columns.flatMap((column, place) => {
    const isExtreme =
      column.kind === 'aggregate' && aggregates.length === 1 && (column.op === 'least' || column.op === 'greatest');
    if (isExtreme) return [{ of: column.of!, place }];
    return aggregatesIn(column).length === 0 && (query.distinct || place >= width) ? [{ of: column, place }] : [];
  });
  const most = grouped ? matchesOfGroup : 1;
  const matches: Match[][] = rows.map(() => []);
  for (let round = 0; round < mostRounds; round++) {
    const open = rows.filter((_, index) => matches[index]!.length === 0);
    if (open.length === 0) break;
    const limit = open.length * matchesOfGroup;
    const narrowed = narrow(
      query,
      keys.map(({ of, place }) => ({ of, cells: open.map((row) => row[place]!) })),
      run,
    );
    const found = await run.rows(
      { ...narrowed, columns: [...keys.map(({ of }) => of), ...nodesOf(query)], limit },
      limit,
    );
    for (const [index, row] of rows.entries()) {
      if (!open.includes(row)) continue;
      const own = found.rows.filter((cells) => keys.every(({ place }, key) => isSame(row[place]!, cells[key]!)));
      matches[index] = own.slice(0, most).map((cells) => cells.slice(keys.length).map(({ node }) => node));
    }
    if (found.rows.length < limit) break;
  }
  return matches;
}

function isSame(a: Cell, b: Cell): boolean {
  return a.node && b.node && a.node.kind !== 'literal' ? a.node.id === b.node.id : a.value === b.value;
}

/** The query's pattern, held to the rows in which each expression is one of some cells. */
function narrow<Writer extends QueryWriter, Key>(
  query: Query,
  keys: { of: Expression; cells: Cell[] }[],
  run: EngineRun<Writer, Key>,
): Omit<Query, 'columns'> {
  let { nodes } = query;
  const where: Condition[] = [...query.where];
  for (const { of, cells } of keys) {
    if (cells.some(({ value, node }) => value === null || (node && !run.engine.canName(node)))) continue;
    const among: Among = { kind: 'entities', ids: [] };
    run.inputs.set(among, cells);
    if (of.kind === 'node') nodes = nodes.map((node) => (node.name === of.node ? { ...node, among } : node));
    else where.push({ kind: 'among', of, among });
  }
  return { kind: 'query', nodes, where, order: isGrouped(query) ? [] : query.order };
}
