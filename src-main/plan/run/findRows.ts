import type { Expression, Ordering, Query } from '../../api/plan.js';
import { aggregatesIn, isGrouped, outputsOf } from '../planParts.js';
import { freeNodes, walkExpression, walkOutput } from '../walkPlan.js';
import { BoundReached } from './Budget.js';
import { ColumnScan } from './ColumnScan.js';
import { allOf, compileCondition } from './conditions.js';
import { compileExpression, forEachValue, type Reader } from './expressions.js';
import { Groups, isExtreme, type Match } from './Groups.js';
import { optionalNodes, type Restriction } from './joinOrder.js';
import { leadersOf } from './leaders.js';
import { toNodeList } from './nodeLists.js';
import { type Row, Rows } from './Rows.js';
import { type Run, Scope, type ValueSlot } from './Scope.js';
import { compileSearch } from './search.js';
import { Star } from './Star.js';
import { type Datum, nothing } from './Values.js';

export interface FoundRows {
  rows: Row[];
  rowCount: number;
  scope: Scope;
  /** If a bound stopped the work, these are the rows that had been found. */
  stoppedBy: BoundReached | null;
}

/** Runs a query's clauses in their order. With `proving`, each row keeps the matches behind it. */
export function findRows(query: Query, run: Run, maxRows: number, proving: boolean): FoundRows {
  if (query.limit && query.limit <= maxRows && !isGrouped(query)) {
    for (const leaders of leadersOf(query, run)) {
      const found = findAmong(query, run, maxRows, proving, leaders);
      const last = found.rows[query.limit - 1];
      const lead = last && run.values.amountOf(last.keys[0]!) - leaders.amount;
      if (found.stoppedBy || (query.order![0]!.descending ? lead! >= 0 : lead! <= 0)) return found;
    }
  }
  return findAmong(query, run, maxRows, proving);
}

function findAmong(query: Query, run: Run, maxRows: number, proving: boolean, restriction?: Restriction): FoundRows {
  const scope = new Scope(run);
  const aggregates = outputsOf(query).flatMap(aggregatesIn);
  const keys = query.groupBy ?? [];
  const grouped = query.groupBy !== undefined || aggregates.length > 0;
  const repeatsCount = grouped
    ? !aggregates.every((aggregate) => (aggregate.distinct && aggregate.of) || isExtreme(aggregate))
    : !query.distinct && (query.limit !== 1 || query.skip || query.ties);
  const wanted = repeatsCount ? null : freeNodes((visitor) => walkOutput(query, visitor));
  const star = restriction ? null : Star.of(query, run);
  const scan = star && (!wanted || wanted.has(star.centre)) ? new ColumnScan(star, query, scope) : null;
  const search = scan?.search ?? compileSearch(query, scope, wanted, restriction);

  // The search gives each combination of the wanted nodes once, which often leaves `distinct` nothing to do.
  const neverRepeat = (parts: readonly Expression[]): boolean =>
    parts.every(({ kind }) => kind === 'node') &&
    wanted?.size === freeNodes((visitor) => parts.forEach((part) => walkExpression(part, visitor))).size;
  const groups = grouped ? new Groups(keys, scope, proving, (of) => neverRepeat([...keys, of])) : null;
  const isDistinct = query.distinct && !grouped && neverRepeat(query.columns);
  const matchesOf = (): Match[] => (proving ? (groups?.currentMatches() ?? [run.slots.slice()]) : noMatches);
  const rows = new Rows(isDistinct ? { ...query, distinct: false } : query, maxRows, run, matchesOf);
  const output = compileOutput(query, groups?.scope ?? new Scope(run, scope), rows);

  let stoppedBy = untilBound(run, () => (scan && groups ? scan.gather(groups, keys) : search(groups?.add ?? output)));
  if (groups) stoppedBy = untilBound(run, () => groups.forEach(output)) ?? stoppedBy;
  const found = { ...rows.finish(), scope, stoppedBy };
  return groups?.lacksMatches && !restriction && !stoppedBy ? withAllMatches(found, query, run) : found;
}

const mostRowsMatchedAgain = 500;

/** Of very many groups, each kept few of its rows. Where a few things won, their groups are gathered again. */
function withAllMatches(found: FoundRows, query: Query, run: Run): FoundRows {
  const [key, other] = query.groupBy ?? [];
  if (key?.kind !== 'node' || other || found.rows.length > mostRowsMatchedAgain) return found;
  if (optionalNodes(query).has(key.node)) return found;
  const things = found.rows.map(({ matches }) => matches[0]![found.scope.slotOf(key.node)]!);
  const restriction = { name: key.node, nodes: toNodeList(Uint32Array.from(things)) };
  const whole = { ...query, columns: [key, ...query.columns], skip: 0, limit: undefined };
  const again = findAmong(whole, run, Infinity, true, restriction);
  if (again.stoppedBy) return found;
  const matches = new Map(again.rows.map((row) => [row.cells[0], row.matches]));
  const rows = found.rows.map((row, at) => ({ ...row, matches: matches.get(things[at]) ?? noMatches }));
  return { ...found, rows, scope: again.scope };
}

const noMatches: Match[] = [];

export function untilBound(run: Run, work: () => void): BoundReached | null {
  try {
    work();
    return null;
  } catch (error) {
    if (!(error instanceof BoundReached)) throw error;
    run.budget.extend();
    return error;
  }
}

/** Gives the row or group that is in the slots to `rows`. */
function compileOutput(query: Query, scope: Scope, rows: Rows): () => boolean {
  const having = allOf(query.having?.map((condition) => compileCondition(condition, scope)) ?? []);
  const open: ValueSlot[] = [];
  const columns = query.columns.map((column) => compileExpression(column, scope, open));
  scope.fixed.push(...open);
  const order = query.order?.map((ordering) => compileSortKey(ordering, scope)) ?? [];
  const cells: Datum[] = [];
  const keys: Datum[] = [];
  const add = forEachValue(scope.run, open, () => {
    for (let key = 0; key < order.length; key++) keys[key] = order[key]!();
    if (rows.isPast(keys)) return false;
    for (let column = 0; column < columns.length; column++) cells[column] = columns[column]!();
    return rows.add(cells, keys);
  });
  return query.having?.length ? () => having() && add() : add;
}

/** A property with several values that is not a column sorts by the one that comes first. */
function compileSortKey({ by, descending }: Ordering, scope: Scope): Reader {
  const open: ValueSlot[] = [];
  const read = compileExpression(by, scope, open);
  if (open.length === 0) return read;
  const { values } = scope.run;
  let best: Datum;
  const findBest = forEachValue(scope.run, open, () => {
    const datum = read();
    if (values.rank(datum, best, descending) < 0) best = datum;
    return false;
  });
  return () => {
    best = nothing;
    findBest();
    return best;
  };
}
