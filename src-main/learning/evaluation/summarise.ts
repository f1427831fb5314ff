import type { QuestionResult, Scores } from '../../api/evaluation.js';
import { calibrationError } from './exactness.js';

/** The nearest-rank percentile of numbers in rising order. */
function percentile(sorted: Float64Array, share: number): number {
  return sorted[Math.ceil(share * sorted.length) - 1] ?? 0;
}

export function summarise(results: readonly QuestionResult[]): Scores {
  const mean = (
    field: 'exact' | 'wrong' | 'sureWrong' | 'hits1' | 'hit' | 'f1' | 'evidenceRecall' | 'abstained',
  ): number => results.reduce((sum, result) => sum + Number(result[field]), 0) / Math.max(1, results.length);
  const latencies = Float64Array.from(results, (result) => result.latencyMs).sort();
  const judged = results.flatMap(({ abstained, confidence, exact }) =>
    abstained || confidence === null ? [] : { confidence, exact },
  );
  return {
    questions: results.length,
    exact: mean('exact'),
    wrong: mean('wrong'),
    sureWrong: mean('sureWrong'),
    calibrationError: judged.length > 0 ? calibrationError(judged) : null,
    hits1: mean('hits1'),
    hit: mean('hit'),
    f1: mean('f1'),
    evidenceRecall: mean('evidenceRecall'),
    abstained: mean('abstained'),
    latencyMs: { p50: percentile(latencies, 0.5), p95: percentile(latencies, 0.95) },
  };
}

/** A question may be in several groups, or in none. */
export function summariseBy(
  results: readonly QuestionResult[],
  groupsOf: (result: QuestionResult) => readonly (string | number)[],
): Record<string, Scores> {
  const groups = [...new Set(results.flatMap(groupsOf))].sort();
  return Object.fromEntries(
    groups.map((group) => [group, summarise(results.filter((result) => groupsOf(result).includes(group)))]),
  );
}
