import type { Table } from '../api.js';
import { cellTexts, columnTitle } from './cellText.js';

export interface ChartPoint {
  label: string;
  /** Its place along a line's axis. */
  x: number;
  value: number;
  text: string;
}

export interface Chart {
  kind: 'bars' | 'line';
  /** What the points are of. */
  by: string;
  /** One for each column of numbers: their units differ, so only one is drawn at a time. */
  series: { name: string; points: ChartPoint[] }[];
}

export const mostBars = 12;
const mostPoints = 2000;
const fewestInLine = 4;

/** Dates in milliseconds, and numbers as they are. */
function positionOf(cell: unknown): number {
  return typeof cell === 'number' ? cell : typeof cell === 'string' ? Date.parse(cell) : NaN;
}

/** Numbers by time make a line. Numbers by group, or by a few things, make bars. */
export function chartOf(table: Table, isGrouped: boolean): Chart | null {
  const { rows, types } = table;
  const columns = [...types.keys()];
  const numeric = columns.filter((column) => types[column]!.type === 'number');
  // A group's key may be a number too, and "how many in each" may put its count first.
  const key = columns.find((column) => !numeric.includes(column)) ?? 0;
  const measures = numeric.filter((column) => column !== key);
  if (measures.length === 0 || rows.length < 2 || rows.length > mostPoints) return null;

  const isAxis = types[key]!.type === 'date' || (isGrouped && types[key]!.type === 'number');
  const placed = rows.map((row) => positionOf(row[key])).filter(Number.isFinite);
  const isLine = isAxis && placed.length >= fewestInLine && new Set(placed).size === placed.length;
  if (!isLine && !isGrouped && (rows.length > mostBars || numeric.includes(key))) return null;

  const text = cellTexts(table);
  const labels = columns.filter((column) => column === key || (isGrouped && !numeric.includes(column)));
  const series = measures.map((column) => {
    const points = rows.flatMap((cells, row): ChartPoint[] => {
      const [value, x] = [cells[column], isLine ? positionOf(cells[key]) : row];
      const label = labels.map((at) => text(row, at) || 'none').join(', ');
      return typeof value === 'number' && Number.isFinite(x) ? [{ label, x, value, text: text(row, column) }] : [];
    });
    const byValue = rows.length > mostBars && !isLine;
    return {
      name: columnTitle(table, column),
      points: points.sort((a, b) => (byValue ? b.value - a.value : a.x - b.x)),
    };
  });
  const drawn = series.filter(({ points }) => points.length > 1);
  return drawn.length > 0 ? { kind: isLine ? 'line' : 'bars', by: table.columns[key]!, series: drawn } : null;
}

/** Round values that span the points and zero. */
export function ticksFor(values: number[]): number[] {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = (high - low || 1) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough)!;
  const first = Math.floor(low / step);
  const length = Math.max(2, Math.ceil(high / step) - first + 1);
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(12)));
}
