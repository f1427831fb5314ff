import type { Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import type { PlanBounds, PlanResult } from '../../graph/PlanResult.js';
import type { QueryWriter } from '../../plan/compile/QueryWriter.js';
import { EngineRun } from './EngineRun.js';
import { findFacts } from './findFacts.js';
import { findMatches, traceable } from './findMatches.js';
import { EngineBound, type PlanEngine } from './PlanEngine.js';

const checkEveryMs = 50;

/** Gives what `runQuery` gives, with the matching, counting and sorting done by an engine. `maxWork` does not apply. */
export function runOnEngine<Writer extends QueryWriter, Key>(
  query: Query,
  engine: PlanEngine<Writer, Key>,
  schema: Schema,
  bounds: PlanBounds,
): Promise<PlanResult> {
  const { cancellation } = bounds;
  cancellation?.throwIfAborted();
  // A flag that another thread sets gives no event.
  let timer: NodeJS.Timeout | undefined;
  const cancelled = new Promise<never>((_, reject) => {
    timer = setInterval(
      () =>
        void Promise.resolve()
          .then(() => cancellation?.throwIfAborted())
          .catch(reject),
      checkEveryMs,
    );
  });
  const guarded: PlanEngine<Writer, Key> = {
    ...engine,
    select(writer, selection) {
      cancellation?.throwIfAborted();
      return engine.select(writer, selection);
    },
  };
  return Promise.race([runWithinBounds(query, new EngineRun(guarded, schema), bounds), cancelled]).finally(() =>
    clearInterval(timer),
  );
}

async function runWithinBounds<Writer extends QueryWriter, Key>(
  query: Query,
  run: EngineRun<Writer, Key>,
  { maxRows, provenRows }: PlanBounds,
): Promise<PlanResult> {
  let result: PlanResult | undefined;
  try {
    const { rows, more, total } = await run.rows(provenRows > 0 ? traceable(query) : query, maxRows);
    result = {
      rows: rows.map((row) => row.slice(0, query.columns.length)),
      rowCount: total ?? (await run.count(query)),
      facts: [],
      cutBy: more ? `at most ${maxRows.toLocaleString('en')} rows` : null,
      stopped: false,
    };
    if (provenRows === 0 || rows.length === 0) return result;
    const matches = await findMatches(query, rows.slice(0, provenRows), run);
    return { ...result, facts: await findFacts(query, matches, run.schema, run.engine.fetcher) };
  } catch (error) {
    if (!(error instanceof EngineBound)) throw error;
    return result ?? { rows: [], rowCount: 0, facts: [], cutBy: error.message, stopped: true };
  }
}
