import type { Path } from '../../api/common.js';
import type { Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import { degreeOf, type Graph, NodeKind } from '../../graph/Graph.js';
import type { PlanBounds, PlanResult } from '../../graph/PlanResult.js';
import { Budget } from './Budget.js';
import { FactFinder } from './FactFinder.js';
import { findRows, type FoundRows, untilBound } from './findRows.js';
import { GraphIndex } from './GraphIndex.js';
import type { Run } from './Scope.js';
import { compileSearch } from './search.js';
import type { Datum } from './Values.js';

/** Runs a query on a graph in memory. Check one that comes from outside with `checkPlan` first. */
export function runQuery(query: Query, graph: Graph, schema: Schema, bounds: PlanBounds): PlanResult {
  const run = startRun(graph, schema, bounds);
  let found = null as FoundRows | null;
  const stoppedEarly = untilBound(run, () => (found = findRows(query, run, bounds.maxRows, bounds.provenRows > 0)));
  if (!found) return { rows: [], rowCount: 0, facts: [], cutBy: stoppedEarly!.bound, stopped: true };

  const { rows, rowCount, scope, stoppedBy } = found;
  if (bounds.bestConnectedFirst && !query.order?.length) {
    const degree = ([first]: Datum[]): number =>
      typeof first === 'number' && graph.kinds[first] === NodeKind.entity ? degreeOf(graph, first) : 0;
    rows.sort((a, b) => degree(b.cells) - degree(a.cells));
  }
  const facts: Path[][] = [];
  if (bounds.provenRows > 0) {
    const proven = rowCount > bounds.provenRows ? (bounds.provenOfMore ?? bounds.provenRows) : rowCount;
    run.budget.extend();
    untilBound(run, () => {
      const finder = new FactFinder(query, scope);
      for (const row of rows.slice(0, proven)) facts.push(finder.factsOf(row.matches));
    });
  }
  return {
    rows: rows.map((row) => row.cells.map((datum) => run.values.cellOf(datum))),
    rowCount,
    facts,
    cutBy: stoppedBy?.bound ?? (rowCount > rows.length ? `at most ${rowsText.format(bounds.maxRows)} rows` : null),
    stopped: stoppedBy !== null,
  };
}

const rowsText = new Intl.NumberFormat('en');

function startRun(graph: Graph, schema: Schema, bounds: PlanBounds): Run {
  const index = GraphIndex.of(graph);
  let results: Map<Query, Datum[]> | undefined;
  const run: Run = {
    graph,
    schema,
    index,
    values: index.values,
    budget: new Budget(bounds),
    slots: [],
    search: compileSearch,
    firstColumn(query) {
      let column = results?.get(query);
      if (column) return column;
      const { rows, stoppedBy } = findRows(query, { ...run, slots: [] }, Infinity, false);
      if (stoppedBy) throw stoppedBy;
      (results ??= new Map()).set(query, (column = rows.map((row) => row.cells[0]!)));
      return column;
    },
  };
  return run;
}
