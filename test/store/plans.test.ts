import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sparqlEndpoint } from '../../src-main/api/remote.js';
import { bindNames } from '../../src-main/plan/cypher/bindNames.js';
import { parseCypher } from '../../src-main/plan/cypher/parseCypher.js';
import { quoteString } from '../../src-main/plan/cypher/quoting.js';
import { GraphLibrary } from '../../src-main/store/GraphLibrary.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { openGraph } from '../../src-main/store/openGraph.js';
import { SparqlSource } from '../../src-main/store/remote/SparqlSource.js';
import { writeGraph } from '../../src-main/store/writeGraph.js';
import { expectSameRows, roomy } from '../plan/expectSameRows.js';
import { hostileTexts, randomGraph } from '../plan/randomGraph.js';
import { rowsOf } from '../plan/randomQuery.js';
import { describeWith } from '../support/requirements.js';
import { sparqlServers } from './remote/sparqlServers.js';

const timeout = 3_600_000;

async function onKuzu({ tables }, folder) {
  const library = new GraphLibrary(folder);
  await library.importGraph('random', { mode: 'replace' }, (staging) => writeGraph(staging, tables));
  const { source, close } = await openGraph(library, await library.get('random'), { memoryBudgetBytes: 0 });
  return { source, stop: close };
}

const onServer =
  (server) =>
  async ({ file }, folder) => {
    const { url, stop } = await server.start(file, folder);
    return { source: new SparqlSource(sparqlEndpoint.parse({ url, timeoutSeconds: 120 })), stop };
  };

function sameAsInMemory(start, plans, typed = true) {
  const folder = mkdtempSync(join(tmpdir(), 'frag-test-'));
  let local;
  let other;
  beforeAll(async () => {
    const graph = await randomGraph(folder, Number(process.env.FRAG_GRAPH ?? 1), typed);
    local = memorySource(graph.tables);
    other = await start(graph, folder);
    // A server lists triples in its own order, which may give inferred types other ids.
    if (!typed) other.source.schema = () => local.schema();
  }, timeout);
  afterAll(async () => {
    await other?.stop();
    rmSync(folder, { recursive: true, force: true });
  });

  test('random plans give the same rows', { timeout }, () => expectSameRows(local, other.source, plans));
  if (!typed) return;

  async function both(cypher, bounds = {}) {
    const schema = await local.schema();
    const query = await bindNames(parseCypher(cypher, schema), schema, (name) => local.resolve(name));
    const run = (source) => source.run(query, { ...roomy, ...bounds });
    return { here: await run(local), there: await run(other.source) };
  }

  test('text stays text', { timeout }, async () => {
    const tests = hostileTexts.map((text) => `p.name CONTAINS ${quoteString(text)}`);
    const { here, there } = await both(`MATCH (p:Person) WHERE ${tests.join(' OR ')} RETURN p.name`);
    expect(rowsOf(there)).toEqual(rowsOf(here));
    expect(there.rows).toHaveLength(hostileTexts.length);
  });

  test.for([
    'MATCH (t:Town) RETURN t ORDER BY t.area DESC LIMIT 1',
    'MATCH (t:Town) RETURN max(t.area)',
    "MATCH (t:Town {name: 'birch town 2'})<-[:partOf*]-(u) RETURN u ORDER BY u.name",
    'MATCH (f:Firm)<-[r:worksAt]-(p) WHERE r.pay > 2 RETURN f, count(p) ORDER BY f.name',
    'MATCH (f:Firm) WHERE EXISTS { (f)-[:seat]->(t:Town) WHERE t.area > 1 } RETURN f ORDER BY f.name',
  ])('the same facts stand behind %s', { timeout }, async (cypher) => {
    const { here, there } = await both(cypher, { provenRows: 3 });
    const texts = ({ facts }) => facts.map((paths) => paths.map(({ text }) => text).sort());
    expect(here.facts[0]).not.toHaveLength(0);
    expect(texts(there)).toEqual(texts(here));
  });

  test('rows past the bound are counted by the engine', { timeout }, async () => {
    const { here, there } = await both('MATCH (p:Person), (t:Town) RETURN p, t SKIP 3', { maxRows: 4 });
    expect(there).toMatchObject({ rowCount: 14 * 7 - 3, cutBy: here.cutBy, stopped: false });
    expect(there.rows).toHaveLength(4);
  });

  test('a plan stops at its time bound, and when it is cancelled', { timeout }, async () => {
    const query = parseCypher(
      'MATCH (a:Person), (b:Person), (c:Person), (d:Town) RETURN sum(a.age * b.age * c.age)',
      await local.schema(),
    );
    expect(await other.source.run(query, { ...roomy, maxMs: 1 })).toMatchObject({
      rows: [],
      stopped: true,
      cutBy: 'at most 1 ms',
    });
    const controller = new AbortController();
    const running = other.source.run(query, { ...roomy, provenRows: 1, cancellation: controller.signal });
    setImmediate(() => controller.abort());
    await expect(running).rejects.toMatchObject({ name: 'AbortError' });
  });
}

const { oxigraph, fuseki, blazegraph } = sparqlServers;
describe('plans on Kùzu', () => sameAsInMemory(onKuzu, 40));
describe('plans on Kùzu, with inferred types', () => sameAsInMemory(onKuzu, 15, false));
describeWith([oxigraph.needs], 'plans on Oxigraph', () => sameAsInMemory(onServer(oxigraph), 100));
describeWith([oxigraph.needs], 'plans on Oxigraph, with inferred types', () =>
  sameAsInMemory(onServer(oxigraph), 30, false),
);
describeWith([fuseki.needs], 'plans on Fuseki', () => sameAsInMemory(onServer(fuseki), 30), { mayAlwaysSkip: true });
describeWith([blazegraph.needs], 'plans on Blazegraph', () => sameAsInMemory(onServer(blazegraph), 15), {
  mayAlwaysSkip: true,
});
