import type { QuestionResult } from '../api.js';
import { toCsv } from '../lib/toCsv.js';
import type { TitledRun } from './EvaluationSession.svelte.js';

const fields = [
  'line',
  'question',
  'hops',
  'gold',
  'answers',
  'entities',
  'evidence',
  'route',
  'confidence',
  'abstained',
  'hits1',
  'hit',
  'f1',
  'evidenceRecall',
  'latencyMs',
  'kind',
  'reading',
  'exact',
  'wrong',
  'sureWrong',
] satisfies (keyof QuestionResult)[];

export function resultsCsv(runs: TitledRun[]): string {
  const rows = runs.flatMap(({ title, results }) =>
    results.map((result) => [
      title,
      ...fields.map((field) => result[field]).map((value) => (Array.isArray(value) ? value.join(' | ') : value)),
    ]),
  );
  return toCsv([['variant', ...fields], ...rows]);
}
