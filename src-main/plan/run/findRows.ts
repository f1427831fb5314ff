import type { Ordering, Query } from '../../api/plan.js';
import { aggregatesIn, outputsOf } from '../planParts.js';
import { freeNodes, walkOutput } from '../walkPlan.js';
import { BoundReached } from './Budget.js';
import { allOf, compileCondition } from './conditions.js';
import { compileExpression, forEachValue, type Reader } from './expressions.js';
import { Groups, isExtreme, type Match } from './Groups.js';
import { type Row, Rows } from './Rows.js';
import { type Run, Scope, type ValueSlot } from './Scope.js';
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
  const scope = new Scope(run);
  const aggregates = outputsOf(query).flatMap(aggregatesIn);
  const keys = query.groupBy ?? [];
  const grouped = query.groupBy !== undefined || aggregates.length > 0;
  const repeatsCount = grouped
    ? !aggregates.every((aggregate) => (aggregate.distinct && aggregate.of) || isExtreme(aggregate))
    : !query.distinct && (query.limit !== 1 || query.skip || query.ties);
  const search = run.search(query, scope, repeatsCount ? null : freeNodes((visitor) => walkOutput(query, visitor)));

  const groups = grouped ? new Groups(keys, scope, proving) : null;
  const matchesOf = (): Match[] => (proving ? (groups?.currentMatches() ?? [run.slots.slice()]) : noMatches);
  const rows = new Rows(query, maxRows, run.values, matchesOf);
  const output = compileOutput(query, groups?.scope ?? new Scope(run, scope), rows);

  let stoppedBy = untilBound(run, () => search(groups?.add ?? output));
  if (groups) stoppedBy = untilBound(run, () => groups.forEach(output)) ?? stoppedBy;
  return { ...rows.finish(), scope, stoppedBy };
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
