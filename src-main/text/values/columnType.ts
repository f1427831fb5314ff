import { guessLiteral, type Literal } from '../meaning/literals.js';
import { literalOf, textLiteral } from './literalOf.js';
import { readDate, readTime } from './readDate.js';
import { type DecimalMark, readNumber } from './readNumber.js';
import { convertUnit, unitNamed } from './units.js';
import type { Value } from './Value.js';

/** How the cells of one column are read. */
export type ColumnType = (
  | { type: 'number'; mark: DecimalMark; /** Of cells that give none; others are converted to it. */ unit?: string }
  | { type: 'date'; dayFirst: boolean }
  | { type: 'time' | 'boolean' | 'text' }
) & {
  /** What was assumed, where the cells can be read in two ways. It reads on from the column's name and a colon. */
  ambiguity?: string;
};

const missing = /^(?:|[-–—?.]|n\/?a|#n\/a|nan|null|nil|none|unknown|tb[ad]|\\N|-?inf)$/i;
const truths = new Map([
  ...['true', 'yes', 't', 'y'].map((word) => [word, true] as const),
  ...['false', 'no', 'f', 'n'].map((word) => [word, false] as const),
]);
const shareThatMustFit = 0.9;

/** Of two readings that fit as many cells, the earlier wins. */
const candidates: ColumnType[] = [
  { type: 'number', mark: '.' },
  { type: 'number', mark: ',' },
  { type: 'date', dayFirst: false },
  { type: 'date', dayFirst: true },
  { type: 'time' },
  { type: 'boolean' },
];

/** Whether, among numbers or dates, the cell says that there is none. */
export function standsForNoValue(cell: string): boolean {
  return missing.test(cell.trim());
}

/** Decides from a sample of a column's cells. A header such as "Height (m)" gives the unit. */
export function decideColumnType(sample: readonly string[], header = ''): ColumnType {
  const cells = sample.map((cell) => cell.trim()).filter((cell) => !missing.test(cell));
  // Leading zeros mark codes, and so do more digits than a number holds exactly.
  if (cells.length === 0 || cells.some((cell) => /^(?:0\d+|\d{17,})$/.test(cell))) return { type: 'text' };

  const readings = candidates.map((column) => {
    const values = cells.map((cell) => readCell(cell, column));
    return { column, values, fitting: values.filter((value) => value !== null).length };
  });
  const [best, rival] = readings.toSorted((a, b) => b.fitting - a.fitting) as [Reading, Reading];
  if (best.fitting < shareThatMustFit * cells.length) return { type: 'text' };
  // A lone letter is as likely to be a sex or a grade.
  if (best.column.type === 'boolean' && !cells.some((cell) => cell.length > 1) && !hasBothTruths(cells))
    return { type: 'text' };

  const column = rival.fitting === best.fitting ? settle(best, rival, cells) : best.column;
  return column.type === 'number' ? withUnit(column, cells, header) : column;
}

/** The literal of a cell, or null if the cell is empty or stands for a missing value. One that does not fit is text. */
export function cellLiteral(cell: string, column: ColumnType): Literal | null {
  const text = cell.trim();
  if (column.type === 'text') return text === '' ? null : textLiteral(text);
  if (column.type === 'number' && column.mark === '.' && column.unit === undefined) {
    const plain = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text) ? guessLiteral(text) : null;
    if (plain?.datatype) return plain;
  }
  const value = readCell(text, column);
  return value ? literalOf(value, text) : missing.test(text) ? null : { value: text };
}

interface Reading {
  column: ColumnType;
  values: (Value | null)[];
  fitting: number;
}

function readCell(text: string, column: ColumnType): Value | null {
  switch (column.type) {
    case 'number': {
      const value = readNumber(text, column.mark);
      if (!value || column.unit === undefined) return value;
      const number = convertUnit(value.number, value.unit ?? column.unit, column.unit);
      return number === null ? value : { type: 'number', number, unit: column.unit };
    }
    case 'date':
      return /^[12]\d{3}$/.test(text)
        ? { type: 'date', iso: text, precision: 'year' }
        : readDate(text, column.dayFirst);
    case 'time': {
      const iso = readTime(text);
      return iso === null ? null : { type: 'time', iso };
    }
    case 'boolean': {
      const truth = truths.get(text.toLowerCase());
      return truth === undefined ? null : { type: 'boolean', truth };
    }
    case 'text':
      return { type: 'text', text };
  }
}

function hasBothTruths(cells: string[]): boolean {
  const letters = new Set(cells.map((cell) => cell.toLowerCase()));
  return (letters.has('t') && letters.has('f')) || (letters.has('y') && letters.has('n'));
}

/** Chooses between two readings that fit equally well, and says so if they give different values. */
function settle(best: Reading, rival: Reading, cells: string[]): ColumnType {
  const { column } = best;
  const differing = cells.findIndex((_, at) => JSON.stringify(best.values[at]) !== JSON.stringify(rival.values[at]));
  const example = cells[differing];
  if (example === undefined || column.type !== rival.column.type) return column;
  if (column.type === 'number') {
    const [read, other] = example.includes(',') ? ['thousands', 'decimals'] : ['decimals', 'thousands'];
    // No one who writes a dollar or pound sign first marks decimals with a comma.
    if (/^[$£]/.test(example)) return column;
    return { ...column, ambiguity: `the mark in ${example} was read as setting off ${read}, but may set off ${other}` };
  }
  // Dates with dots are European, and no one puts the month first in them.
  if (/^\d+\./.test(example)) return rival.column;
  return { ...column, ambiguity: `${example} was read with the month first, but the day may be first` };
}

function withUnit(column: Extract<ColumnType, { type: 'number' }>, cells: string[], header: string): ColumnType {
  const counts = new Map<string, number>();
  for (const cell of cells) {
    const unit = readNumber(cell, column.mark)?.unit;
    if (unit !== undefined) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  }
  const written = [...counts].sort((a, b) => b[1] - a[1]).map(([unit]) => unit);
  const unit =
    unitNamed(/[([](?:in )?([^()[\]]+)[)\]]\s*$/.exec(header.replace(/\(s\)/, ''))?.[1] ?? '')?.symbol ?? written[0];
  if (unit === undefined) return column;
  const foreign = written.find((other) => convertUnit(1, other, unit) === null);
  if (foreign === undefined) return { ...column, unit };
  return { ...column, ambiguity: `it mixes ${unit} and ${foreign}, which are compared and added as bare numbers` };
}
