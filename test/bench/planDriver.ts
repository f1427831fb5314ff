// Times queries on an imported graph, in a process of its own.
import { json } from 'node:stream/consumers';
import type { Query } from '../../src-main/api/plan.js';
import { createEngine } from '../../src-main/engine/createEngine.js';
import { bindNames } from '../../src-main/plan/cypher/bindNames.js';
import { parseCypher } from '../../src-main/plan/cypher/parseCypher.js';
import { GraphLibrary } from '../../src-main/store/GraphLibrary.js';
import { openGraph } from '../../src-main/store/openGraph.js';
import { timeQueries } from './peers/timeQueries.mjs';

export interface PlanJob {
  graph: string;
  queries: string[];
  repeats: number;
  /** Times the engine's whole `query` call, with the facts and the reading, rather than the rows alone. */
  whole: boolean;
}

const { graph, queries, repeats, whole } = (await json(process.stdin)) as PlanJob;

if (whole) {
  const engine = await createEngine();
  await engine.call('schema.get', { graph });
  const prepare = async (cypher: string) => async () =>
    (await engine.call('query', { graph, cypher, remember: false })).table!.rows;
  console.log(JSON.stringify({ timed: await timeQueries(queries, repeats, prepare) }));
  await engine.close();
} else {
  const library = new GraphLibrary(process.env.FRAG_HOME!);
  const { source, close } = await openGraph(library, await library.get(graph), { memoryBudgetBytes: Infinity });
  const schema = await source.schema();
  const bounds = { maxRows: Infinity, maxWork: Infinity, maxMs: Infinity, provenRows: 0 };
  const prepare = async (cypher: string) => {
    const plan = (await bindNames(parseCypher(cypher, schema), schema, (name) => source.resolve(name))) as Query;
    return async () => (await source.run(plan, bounds)).rows.map((row) => row.map(({ value }) => value));
  };
  console.log(JSON.stringify({ timed: await timeQueries(queries, repeats, prepare) }));
  await close();
}
