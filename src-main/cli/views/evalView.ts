import type { EvalRun, EvalVariant, Scores } from '../../api/evaluation.js';
import { absent, counted, duration, number, percent } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { section, table } from '../output/table.js';

type Summary = Omit<EvalRun, 'results'>;

const scoreHeadings = [
  'Questions',
  'Exact',
  'Wrong',
  'Sure, wrong',
  'Declined',
  'Hits@1',
  'Hit',
  'F1',
  'Evidence',
  'p50',
  'p95',
];

export function variantName({ preset, route, llmOnly, selfFeedback, builtIn }: EvalVariant): string {
  if (llmOnly) return 'LLM alone';
  return [preset, route !== 'auto' && `${route} only`, selfFeedback && 'FRAG-F', builtIn && 'built-in']
    .filter(Boolean)
    .join(', ');
}

function hopsName(hops: string): string {
  return /^\d+$/.test(hops) ? counted(Number(hops), 'hop') : hops;
}

function scoreCells(scores: Scores): string[] {
  const { questions, exact, wrong, sureWrong, abstained, hits1, hit, f1, evidenceRecall, latencyMs } = scores;
  const shares = [exact, wrong, sureWrong, abstained, hits1, hit, f1, evidenceRecall].map((share) => percent(share, 1));
  return [number(questions), ...shares, duration(latencyMs.p50), duration(latencyMs.p95)];
}

function numericTable(style: Style, headings: string[], rows: string[][]): string[] {
  return table(style, rows, { headings: ['', ...headings], numeric: headings.map((_, index) => index + 1) });
}

function oneRun(run: Summary, style: Style): string[] {
  const rows = Object.entries(run.byHops).map(([hops, scores]) => [hopsName(hops), ...scoreCells(scores)]);
  rows.push(...Object.entries(run.byKind).map(([kind, scores]) => [kind, ...scoreCells(scores)]));
  rows.push(['All', ...scoreCells(run)].map(style.strong));
  return [style.strong(`Scores of ${variantName(run.variant)}`), ...numericTable(style, scoreHeadings, rows)];
}

function comparison(runs: Summary[], style: Style): string[] {
  type Score = 'exact' | 'hits1' | 'hit' | 'evidenceRecall';
  const across = (title: string, by: 'byHops' | 'byKind', score: Score): string[] => {
    const groups = Object.keys(runs[0]?.[by] ?? {});
    if (groups.length < 2) return [];
    const cell = (run: Summary, group: string): string => {
      const value = run[by][group]?.[score];
      if (value === undefined) return absent;
      const best = runs.every((other) => (other[by][group]?.[score] ?? 0) <= value);
      return best ? style.good(percent(value, 1)) : percent(value, 1);
    };
    const rows = runs.map((run) => [variantName(run.variant), ...groups.map((group) => cell(run, group))]);
    return section(style, title, numericTable(style, by === 'byHops' ? groups.map(hopsName) : groups, rows));
  };
  const overall = runs.map((run) => [variantName(run.variant), ...scoreCells(run)]);
  return [
    style.strong('All questions'),
    ...numericTable(style, scoreHeadings, overall),
    ...across('Exact by kind', 'byKind', 'exact'),
    ...across('Hits@1 by hops', 'byHops', 'hits1'),
    ...across('Hit by hops', 'byHops', 'hit'),
    ...across('Evidence by hops', 'byHops', 'evidenceRecall'),
  ];
}

export function evalView(runs: Summary[], style: Style): string[] {
  return [
    ...(runs.length === 1 ? oneRun(runs[0]!, style) : comparison(runs, style)),
    '',
    ...runs.flatMap(({ variant, calibrationError }) =>
      calibrationError === null
        ? []
        : `Calibration error${runs.length > 1 ? ` of ${variantName(variant)}` : ''}: ${calibrationError.toFixed(3)}`,
    ),
    style.dim('Exact: the whole result is right. Wrong: it answered, and not exactly. Sure: 80% confident or more.'),
    style.dim('Hits@1: the first answer is right. Hit: the reply holds a right answer.'),
    style.dim('Evidence: a right answer lies on a kept path.'),
  ];
}
