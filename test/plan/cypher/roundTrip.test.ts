import { expect, test } from 'vitest';
import { FragError } from '../../../src-main/api/FragError.js';
import { seededRandom } from '../../../src-main/graph/seededRandom.js';
import { checkPlan } from '../../../src-main/plan/checkPlan.js';
import { bindNames } from '../../../src-main/plan/cypher/bindNames.js';
import { parseCypher } from '../../../src-main/plan/cypher/parseCypher.js';
import { printCypher } from '../../../src-main/plan/cypher/printCypher.js';
import { memorySource } from '../../../src-main/store/memorySource.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { expectSameRows, roomy } from '../expectSameRows.js';
import { ex, hostileTexts, randomGraph } from '../randomGraph.js';
import { randomQuery } from '../randomQuery.js';

async function openRandom(seed, typed = true, hostile = false) {
  const source = memorySource((await randomGraph(temporaryFolder(), seed, typed)).tables);
  let schema = await source.schema();
  const relabel = (part) => ({ ...part, label: hostileTexts[part.label.length % hostileTexts.length] + part.label });
  if (hostile) schema = { ...schema, types: schema.types.map(relabel), properties: schema.properties.map(relabel) };
  const print = (plan) => printCypher(plan, schema, (id) => source.graph.name(source.graph.find(id)));
  const reread = async (plan) => {
    const read = await bindNames(parseCypher(print(plan), schema), schema, (name) => source.resolve(name));
    checkPlan(read, schema, source.relations);
    return read;
  };
  return { source, schema, print, reread };
}

test.each([
  ['declared types', 1, true, false],
  ['inferred types', 2, false, false],
  ['hostile labels', 3, true, true],
])(
  'a random plan, printed and read back, gives the same rows: %s',
  async (_, seed, typed, hostile) => {
    const { source, reread } = await openRandom(seed, typed, hostile);
    await expectSameRows(source, { run: async (query, bounds) => source.run(await reread(query), bounds) }, 200);
  },
  120_000,
);

test('a yes or no stays the same', async () => {
  const { source, schema, reread } = await openRandom(1);
  for (let seed = 0; seed < 100; seed++) {
    const query = randomQuery(schema, seed);
    const read = await reread({ kind: 'whether', query });
    expect(read.kind).toBe('whether');
    expect((await source.run(read.query, roomy)).rowCount > 0).toBe((await source.run(query, roomy)).rowCount > 0);
  }
});

test('describing, connecting and outlining are read back as they were', async () => {
  const { reread } = await openRandom(1);
  const plans = [
    ...hostileTexts.map((_, index) => ({ kind: 'describe', entity: `${ex}person${index}` })),
    { kind: 'connect', from: `${ex}person2`, to: `${ex}firm0` },
    { kind: 'outline' },
  ];
  for (const plan of plans) expect(await reread(plan)).toEqual(plan);
});

test('damaged text is refused with a place, or is a plan that runs', async () => {
  const { source, schema, print } = await openRandom(1);
  const random = seededRandom(7);
  const outcomes = { refused: 0, ran: 0 };
  for (let seed = 0; seed < Number(process.env.FRAG_PLANS ?? 1500); seed++) {
    const pieces = print(randomQuery(schema, seed % 300)).match(/\w+|\s+|./gs);
    const place = () => Math.floor(random() * pieces.length);
    const start = place();
    pieces.splice(place(), Math.floor(random() * 4), ...pieces.slice(start, start + Math.floor(random() * 4)));
    let plan;
    try {
      plan = parseCypher(pieces.join(''), schema);
    } catch (error) {
      expect(error, pieces.join('')).toBeInstanceOf(FragError);
      expect(error.message).toMatch(/^Cypher, line \d+, column \d+: /);
      outcomes.refused++;
      continue;
    }
    expect(() => checkPlan(plan, schema, source.relations), pieces.join('')).not.toThrow();
    await source.run(plan.kind === 'whether' ? plan.query : plan, roomy);
    outcomes.ran++;
  }
  expect(Math.min(outcomes.refused, outcomes.ran)).toBeGreaterThan(100);
}, 120_000);
