import { softmax } from '../../learning/logistic.js';
import type { Reading } from './readings.js';

/** Readings that give the same answer, which therefore pool their chances. */
export interface Pool {
  /** The likeliest of them. */
  best: Reading;
  chance: number;
}

function answerKey({ result, outcome, key, plan }: Reading): string {
  // Finding nothing is no agreement: most wrong plans do.
  if (!outcome || (outcome.empty && !outcome.whether)) return key;
  if (plan.kind === 'whether') return outcome.empty ? key : 'yes';
  const width = Math.max(
    1,
    result!.rows[0]!.length - (plan.kind === 'query' ? (plan.order?.length ?? 0) + (plan.having?.length ?? 0) : 0),
  );
  const rows = result!.rows.slice(0, 200).map((row) =>
    row
      .slice(0, width)
      .map(({ value }) => String(value))
      .sort()
      .join('\t'),
  );
  return [...new Set(rows)].sort().join('\n');
}

/** Likeliest first. `readings` are best first. */
export function poolReadings(readings: Reading[]): Pool[] {
  const chances = softmax(readings.map(({ score }) => score));
  const keys = new Map<string, string>();
  const pools = new Map<string, Pool>();
  for (const [at, reading] of readings.entries()) {
    if (!keys.has(reading.key)) keys.set(reading.key, answerKey(reading));
    const pool = pools.get(keys.get(reading.key)!) ?? { best: reading, chance: 0 };
    pool.chance += chances[at]!;
    pools.set(keys.get(reading.key)!, pool);
  }
  return [...pools.values()].sort((first, second) => second.chance - first.chance);
}
