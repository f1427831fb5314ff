import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'string-width';
import { oneLine } from './format.js';
import type { Style } from './Style.js';

const gap = '  ';
const narrowestCut = 16;

export interface TableOptions {
  /** Default: no heading row. */
  headings?: string[];
  /** Positions of the columns that are aligned right. */
  numeric?: number[];
  /** Positions of the columns that are never cut, as they are there to be copied. */
  keepWhole?: number[];
  /** Default: two spaces. */
  indent?: string;
}

export function cutToWidth(text: string, width: number): string {
  if (stringWidth(text) <= width) return text;
  let kept = '';
  let used = 1;
  for (const { segment } of new Intl.Segmenter().segment(stripVTControlCharacters(text))) {
    used += stringWidth(segment);
    if (used > width) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** Narrows the widest columns until the table fits. */
function fit(widths: number[], room: number, keepWhole: number[]): number[] {
  const capped = (cap: number): number[] =>
    widths.map((width, column) => (keepWhole.includes(column) ? width : Math.min(width, cap)));
  let cap = Math.max(Math.min(Math.max(...widths), room), narrowestCut);
  while (cap > narrowestCut && capped(cap).reduce((sum, width) => sum + width, 0) > room) cap--;
  return capped(cap);
}

/** Aligns cells by their width on screen. Long cells are cut on a terminal, never in a pipe. */
export function table(style: Style, rows: string[][], options: TableOptions = {}): string[] {
  const { headings, numeric = [], keepWhole = [], indent = '  ' } = options;
  const cells = [...(headings ? [headings.map((heading) => heading && style.dim(heading))] : []), ...rows].map((row) =>
    row.map(oneLine),
  );
  const natural: number[] = [];
  for (const row of cells) row.forEach((cell, i) => (natural[i] = Math.max(natural[i] ?? 0, stringWidth(cell))));
  const widths = fit(natural, style.width - indent.length - gap.length * (natural.length - 1), keepWhole);
  return cells.map((row) => {
    const padded = row.flatMap((cell, column) => {
      const width = widths[column]!;
      const text = cutToWidth(cell, width);
      const padding = ' '.repeat(Math.max(0, width - stringWidth(text)));
      return width === 0 ? [] : numeric.includes(column) ? padding + text : text + padding;
    });
    return (indent + padded.join(gap)).trimEnd();
  });
}

/** Short items side by side on a terminal, reading down; one a line in a pipe. */
export function columns(style: Style, items: string[]): string[] {
  const widest = items.reduce((most, item) => Math.max(most, stringWidth(item)), 0);
  const across = style.interactive ? Math.min(Math.floor(style.width / (widest + gap.length)), 4) : 1;
  if (across < 2) return items.map((item) => gap + oneLine(item));
  const down = Math.ceil(items.length / across);
  const rows = Array.from({ length: down }, (_, row) =>
    Array.from({ length: across }, (_, column) => items[column * down + row] ?? ''),
  );
  return table(style, rows);
}

/** A titled block after a blank line; nothing when it has no lines. */
export function section(style: Style, title: string, lines: string[]): string[] {
  return lines.length > 0 ? ['', style.strong(title), ...lines] : [];
}
