import { expect } from 'vitest';
import type { GraphSource } from '../../src-main/graph/GraphSource.js';
import { printCypher } from '../../src-main/plan/cypher/printCypher.js';
import { randomQuery, rowsOf } from './randomQuery.js';

export const roomy = { maxRows: 5000, maxWork: 1e8, maxMs: 120_000, provenRows: 0 };

/** Runs seeded random plans on a graph in memory and on the same graph elsewhere. FRAG_PLANS asks for more of them. */
export async function expectSameRows(local, other: Pick<GraphSource, 'run'>, count: number) {
  const schema = await local.schema();
  const plans = Number(process.env.FRAG_PLANS ?? count);
  let answered = 0;
  for (let seed = 0; seed < plans; seed++) {
    const query = randomQuery(schema, seed);
    const expected = await local.run(query, roomy);
    const found = await other.run(query, roomy);
    const text = `Plan ${seed}: ${printCypher(query, schema, (id) => id)}`;
    expect(rowsOf(found), text).toEqual(rowsOf(expected));
    expect(found.rowCount, text).toBe(expected.rowCount);
    const sorted = query.order?.[0] ? query.columns.indexOf(query.order[0].by) : -1;
    const keys = ({ rows }) => rows.map((row) => rowsOf({ rows: [[{ value: row[sorted].value }]] })[0].toLowerCase());
    if (sorted >= 0) expect(keys(found), text).toEqual(keys(expected));
    if (expected.rows.length > 0) answered++;
  }
  expect(answered).toBeGreaterThan(plans / 2);
}
