import type { EvalRun, EvalVariant, Scores } from '../../api/evaluation.js';
import { absent, counted, duration, number, percent } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { section, table } from '../output/table.js';

type Summary = Omit<EvalRun, 'results'>;

const scoreHeadings = ['Questions', 'Hits@1', 'Hit', 'F1', 'Evidence', 'Declined', 'p50', 'p95'];

export function variantName({ preset, route, llmOnly, selfFeedback }: EvalVariant): string {
  if (llmOnly) return 'LLM alone';
  return [preset, route !== 'auto' && `${route} only`, selfFeedback && 'FRAG-F'].filter(Boolean).join(', ');
}

function hopsName(hops: string): string {
  return /^\d+$/.test(hops) ? counted(Number(hops), 'hop') : hops;
}

function scoreCells({ questions, hits1, hit, f1, evidenceRecall, abstained, latencyMs }: Scores): string[] {
  const shares = [hits1, hit, f1, evidenceRecall, abstained].map((share) => percent(share, 1));
  return [number(questions), ...shares, duration(latencyMs.p50), duration(latencyMs.p95)];
}

function numericTable(style: Style, headings: string[], rows: string[][]): string[] {
  return table(style, rows, { headings: ['', ...headings], numeric: headings.map((_, index) => index + 1) });
}

function oneRun(run: Summary, style: Style): string[] {
  const rows = Object.entries(run.byHops).map(([hops, scores]) => [hopsName(hops), ...scoreCells(scores)]);
  rows.push(['All', ...scoreCells(run)].map(style.strong));
  return [style.strong(`Scores of ${variantName(run.variant)}`), ...numericTable(style, scoreHeadings, rows)];
}

function comparison(runs: Summary[], style: Style): string[] {
  const hopCounts = Object.keys(runs[0]?.byHops ?? {});
  const byHops = (title: string, score: 'hits1' | 'hit' | 'evidenceRecall'): string[] => {
    if (hopCounts.length < 2) return [];
    const cell = (run: Summary, hops: string): string => {
      const value = run.byHops[hops]?.[score];
      if (value === undefined) return absent;
      const best = runs.every((other) => (other.byHops[hops]?.[score] ?? 0) <= value);
      return best ? style.good(percent(value, 1)) : percent(value, 1);
    };
    const rows = runs.map((run) => [variantName(run.variant), ...hopCounts.map((hops) => cell(run, hops))]);
    return section(style, `${title} by hops`, numericTable(style, hopCounts.map(hopsName), rows));
  };
  const overall = runs.map((run) => [variantName(run.variant), ...scoreCells(run)]);
  return [
    style.strong('All questions'),
    ...numericTable(style, scoreHeadings, overall),
    ...byHops('Hits@1', 'hits1'),
    ...byHops('Hit', 'hit'),
    ...byHops('Evidence', 'evidenceRecall'),
  ];
}

export function evalView(runs: Summary[], style: Style): string[] {
  return [
    ...(runs.length === 1 ? oneRun(runs[0]!, style) : comparison(runs, style)),
    '',
    style.dim('Hits@1: the first answer is right. Hit: the reply holds a right answer.'),
    style.dim('Evidence: a right answer lies on a kept path.'),
  ];
}
