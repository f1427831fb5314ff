import { afterAll, beforeAll, expect, test } from 'vitest';
import { History } from '../../src-main/store/userData/History.js';
import { GraphLibrary } from '../../src-main/store/GraphLibrary.js';
import { shopFiles } from '../support/shopFiles.js';
import { type TestEngine, testEngine } from '../support/testEngine.js';

let engine: TestEngine;
const graph = 'shop';
const query = (cypher: string, rest = {}) => engine.call('query', { graph, cypher, remember: false, ...rest });
const supplied = (supplier: string) => `MATCH (p:products)-[:supplier_id]->(s:suppliers {name: '${supplier}'})`;
const everyTuple = (names: string) => `MATCH ${[...names].map((name) => `(${name}:products)`).join(', ')}`;

beforeAll(async () => {
  engine = await testEngine();
  await engine.call('import.run', {
    graph,
    paths: Object.entries(shopFiles).map(([name, text]) => engine.writeFile(name, text)),
  });
}, 60_000);
afterAll(() => engine.dispose());

test('gives a typed table, with the facts behind the steps, the condition and the ranking', async () => {
  const { table, answers, paths, reading } = await query(
    `${supplied('Alder Works')} WHERE p.weight > 10 RETURN p, p.price, s.founded, p.in_stock ORDER BY p.price LIMIT 1`,
  );
  expect(table!.rows).toEqual([['Shelf', 80, '1990-03-25', true]]);
  expect(table!.types.map(({ type }) => type)).toEqual(['entity', 'number', 'date', 'boolean']);
  expect(answers).toMatchObject([{ name: 'Shelf', id: table!.sources[0]![0], paths: table!.paths![0] }]);
  expect(paths.map(({ nodes }) => nodes.at(-1)!.name)).toEqual(expect.arrayContaining(['Shelf', '45', '80']));
  expect((await engine.call('query', { graph, plan: reading!.plan, remember: false })).table).toEqual(table);
});

test('a count lists the things counted, and its chain', async () => {
  const answer = await query(`${supplied('Birch Mill')} RETURN count(*)`);
  expect(answer).toMatchObject({ kind: 'count', count: 2, text: '2', table: { rows: [[2]] }, chosenChain: 0 });
  expect(answer.answers.map(({ name }) => name).sort()).toEqual(['Lamp', 'Pencil']);
  expect(answer.chains[0]!.branches).toMatchObject([{ topic: { name: 'Birch Mill' }, steps: [{ inverse: true }] }]);
});

test('a no says what the graph has instead, and an empty result is no decline', async () => {
  const whether = (supplier) => query(`${supplied(supplier)} WHERE p.name = 'Lamp' RETURN count(*) > 0`);
  expect(await whether('Birch Mill')).toMatchObject({ verdict: true, text: 'Yes.', table: { rows: [[true]] } });
  expect(await whether('Cedar Yard')).toMatchObject({
    verdict: false,
    text: 'No. The graph gives Birch Mill.',
    answers: [],
  });
  expect(await query('MATCH (p:products) WHERE p.price > 999 RETURN p')).toMatchObject({
    text: 'None.',
    abstained: false,
  });
});

test('describes, connects and outlines', async () => {
  const tableOf = async (plan) => (await engine.call('query', { graph, plan, remember: false })).table!.rows;
  const [desk, stool] = (await query(`MATCH (p:products) WHERE p.name IN ['Desk', 'Stool'] RETURN p ORDER BY p.name`))
    .answers;
  expect(await tableOf({ kind: 'describe', entity: desk!.id })).toContainEqual(['120', 'price']);
  expect((await tableOf({ kind: 'connect', from: desk!.id, to: stool!.id })).map(([through]) => through)).toEqual([
    'Alder Works',
  ]);
  expect((await tableOf({ kind: 'outline' })).map(([, count]) => count)).toEqual([6, 3]);
});

test('cuts a long table and says so, unless more rows are asked for', async () => {
  const cypher = `${everyTuple('abcdef')} RETURN a, f`;
  const cut = await query(cypher);
  expect([cut.table!.rows.length, cut.table!.rowCount, cut.answerCount]).toEqual([5000, 6 ** 6, 6]);
  expect(cut.warnings).toEqual(['The table holds the first 5,000 of 46,656 rows.']);
  const whole = await query(cypher, { maxRows: 100_000, settings: { 'pipeline.default.maxAnswers': 10 } });
  expect([whole.table!.rows.length, whole.warnings]).toEqual([6 ** 6, []]);
}, 30_000);

test('gives no count that a bound stopped, and can be cancelled', async () => {
  const cypher = `${everyTuple('abcdefghijklmn')} RETURN count(*)`;
  const stopped = await query(cypher, { settings: { 'pipeline.default.maxEdges': 1000 } });
  expect(stopped).toMatchObject({
    abstained: true,
    count: null,
    table: null,
    text: expect.stringMatching(/at most 1,000 facts/),
  });
  const stop = new AbortController();
  const running = engine.call('query', { graph, cypher }, { signal: stop.signal });
  setTimeout(() => stop.abort(), 100);
  await expect(running).rejects.toMatchObject({ code: 'cancelled' });
  expect((await query('MATCH (p:products) RETURN count(*)')).count).toBe(6);
});

test('refuses what it cannot run, with the reason', async () => {
  const refusal = (input) =>
    engine.call('query', { graph, ...input }).catch(({ code, message }) => `${code}: ${message}`);
  const planWith = (where) => ({
    kind: 'query',
    nodes: [{ name: 'a' }],
    where: [where],
    columns: [{ kind: 'node', node: 'a' }],
  });
  const known = { kind: 'known', of: { kind: 'node', node: 'a' } };
  const deep = Array.from({ length: 5000 }).reduce((condition) => ({ kind: 'not', condition }), known);
  expect(await refusal({})).toBe('invalid-input: Give either "cypher" or "plan".');
  expect(await refusal({ cypher: 'MATCH (p) DELETE p' })).toMatch(/^invalid-input: Cypher, line 1/);
  expect(await refusal({ plan: planWith({ kind: 'maybe' }) })).toMatch(/^invalid-input: "plan.where.0.kind"/);
  expect(await refusal({ plan: planWith(deep) })).toMatch(/^invalid-input: .*nested/);
  expect(await refusal({ plan: { kind: 'describe', entity: 'nobody' } })).toMatch(/^not-found: .*"nobody"/);
});

test('each answer is on the disk when it is returned', async () => {
  const { userFolder } = await new GraphLibrary(engine.home).get(graph);
  for (const price of [1, 2, 3]) {
    const { id } = await query(`MATCH (p:products) WHERE p.price = ${price} RETURN p`, { remember: true });
    expect((await new History(userFolder).get(id)).id).toBe(id);
  }
  await expect(engine.call('ask', { graph, question: 'And its price?', after: 'none' })).rejects.toMatchObject({
    code: 'not-found',
  });
});
