import type { QuestionResult, Scores } from '../../api/evaluation.js';

/** The nearest-rank percentile of numbers in rising order. */
function percentile(sorted: Float64Array, share: number): number {
  return sorted[Math.ceil(share * sorted.length) - 1] ?? 0;
}

export function summarise(results: readonly QuestionResult[]): Scores {
  const mean = (field: 'hits1' | 'hit' | 'f1' | 'evidenceRecall' | 'abstained'): number =>
    results.reduce((sum, result) => sum + Number(result[field]), 0) / Math.max(1, results.length);
  const latencies = Float64Array.from(results, (result) => result.latencyMs).sort();
  return {
    questions: results.length,
    hits1: mean('hits1'),
    hit: mean('hit'),
    f1: mean('f1'),
    evidenceRecall: mean('evidenceRecall'),
    abstained: mean('abstained'),
    latencyMs: { p50: percentile(latencies, 0.5), p95: percentile(latencies, 0.95) },
  };
}

/** Questions whose hops are not known are in no group. */
export function summariseByHops(results: readonly QuestionResult[]): Record<string, Scores> {
  const counts = new Set(results.flatMap(({ hops }) => hops ?? []));
  return Object.fromEntries(
    [...counts].map((hops) => [hops, summarise(results.filter((result) => result.hops === hops))]),
  );
}
