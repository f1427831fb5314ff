export function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const lower = sorted[Math.floor(place)]!;
  return lower + (sorted[Math.ceil(place)]! - lower) * (place % 1);
}

export const median = (values: number[]): number => quantile(values, 0.5);
export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export const rounded = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });
export const compact = (value: number): string =>
  value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 3 });
export const percent = (share: number): string => `${rounded(share * 100)}%`;
export const ms = (value: number): string => `${rounded(value)} ms`;
export const gigabytes = (bytes: number): string => `${rounded(bytes / 1e9)} GB`;

export function wallAndCpu({ seconds, cpuSeconds }: { seconds: number; cpuSeconds: number }): string {
  return `${rounded(seconds)} s (CPU ${rounded(cpuSeconds)} s)`;
}

/** One line of the report. */
export interface Figure {
  what: string;
  ours: string;
  peer?: string;
  result?: string;
  target?: { text: string; met: boolean };
}

export function atMost(ratio: number, limit: number): Pick<Figure, 'result' | 'target'> {
  return { result: `${rounded(ratio)}×`, target: { text: `at most ${limit}×`, met: ratio <= limit } };
}

export function faster(ratio: number, limit: number): Pick<Figure, 'result' | 'target'> {
  return { result: `${rounded(ratio)}× faster`, target: { text: `${limit}× faster`, met: ratio >= limit } };
}

export function markdownTable(figures: Figure[]): string {
  const hasTargets = figures.some((figure) => figure.target);
  const rows = figures.map(({ what, ours, peer = '', result = '', target }) => [
    ...[what, ours, peer, result],
    target ? `${target.text}: ${target.met ? 'met' : '**missed**'}` : '',
  ]);
  return [['What', 'FRAG Desktop', 'Compared with', 'Ratio', 'Target'], Array<string>(5).fill('---'), ...rows]
    .map((row) => `| ${row.slice(0, hasTargets ? 5 : 2).join(' | ')} |`)
    .join('\n');
}
