import { describe, expect, it } from 'vitest';
import { stepOf, targetsOf } from '../../src-main/graph/Graph.js';
import { checkPlan } from '../../src-main/plan/checkPlan.js';
import { runQuery } from '../../src-main/plan/run/runQuery.js';
import { sayParts } from '../../src-main/plan/say/sayPlan.js';
import { naiveRunner, plain } from './naiveRun.js';
import { randomShop } from './randomShop.js';

const bounds = { maxRows: Infinity, maxWork: Infinity, maxMs: Infinity, provenRows: 0 };
const rounds = Number(process.env.FRAG_ROUNDS ?? 1);

// The larger graph is past the sizes at which the runner turns to indexes and columns.
describe.each([
  ['small', { Order: 25, Person: 10, Item: 6 }, 500],
  ['larger', { Order: 500, Person: 100, Item: 40 }, 150],
])('random queries on a %s graph', (_, counts, queries) => {
  it('give the rows of a naive runner, with true facts, and can be said', { timeout: 60_000 * rounds }, async () => {
    const { facts, source, query: randomQuery } = randomShop(rounds, counts);
    const { graph } = source;
    const schema = await source.schema();
    const naive = naiveRunner(facts);
    let filled = 0;
    for (let round = 0; round < queries * rounds; round++) {
      const query = randomQuery();
      const about = JSON.stringify(query);
      checkPlan(query, schema);
      const maxRows = round % 5 === 0 ? 2 : Infinity;
      const result = runQuery(query, graph, schema, { ...bounds, maxRows, provenRows: round % 2 ? 3 : 0 });
      const expected = naive(query).map((row) => JSON.stringify(row.map(plain)));
      const rows = result.rows.map((row) => JSON.stringify(row.map(({ value }) => value)));
      expect(result.rowCount, about).toBe(expected.length);
      if (query.order && !query.ties) expect(rows, about).toEqual(expected.slice(0, maxRows));
      else if (maxRows === Infinity) expect(rows.sort().join(), about).toBe(expected.sort().join());
      else expect(expected, about).toEqual(expect.arrayContaining(rows));
      filled += Number(rows.length > 0);

      const isTrue = ({ nodes, steps }) =>
        steps.every(({ relation, inverse }, at) => {
          const step = stepOf(
            graph.relations.findIndex(({ id }) => id === relation),
            inverse,
          );
          return targetsOf(graph, graph.find(nodes[at].id), step).includes(graph.find(nodes[at + 1].id));
        });
      expect(result.facts.flat().every(isTrue), about).toBe(true);

      const parts = sayParts(query, schema, (id) => id);
      const places = parts.map(({ place }) => place.join());
      expect(
        parts.every(({ place }) => place.reduce((part, key) => part?.[key], query) !== undefined),
        about,
      ).toBe(true);
      expect(places, about).toEqual(expect.arrayContaining(query.where.map((_, at) => `where,${at}`)));
      expect(parts.map(({ text }) => text).join(), about).not.toMatch(/undefined|null|\bn\d/);
    }
    expect(filled).toBeGreaterThan(queries * rounds * 0.6);
  });
});
