import type { GraphAnswer } from '../../api/answer.js';
import type { Cell } from '../../graph/PlanResult.js';
import { foldText } from '../../text/tokenize.js';

export type Plain = Cell['value'];
/** A list gives several names for one thing. */
export type GoldCell = Plain | readonly Plain[];

/** What a question file gives as right. An empty list means that the app must give nothing. */
export interface GoldResult {
  answers: boolean | readonly GoldCell[];
  /** The whole result, where it has several columns. */
  rows?: readonly (readonly GoldCell[])[] | null;
}

/** A result's cell, with the other ways to write it: a `Cell` fits. */
export interface ScoredCell {
  value: Plain;
  node?: { id: string; name: string } | null;
}

export interface Exactness {
  exact: boolean;
  /** It answered, and not exactly. */
  wrong: boolean;
  sureWrong: boolean;
}

const spareColumns = 3;
export const sureFrom = 0.8;

/**
 * Gives a test of whether, on some choice of their columns, rows are the gold's as a set. Make it once for a question:
 * it then rejects most results at their first cell. Yes or no is one row of one truth value.
 */
export function exactTest(gold: GoldResult): (rows: readonly (readonly ScoredCell[])[]) => boolean {
  const { answers } = gold;
  const goldRows = gold.rows?.length
    ? gold.rows
    : (typeof answers === 'boolean' ? [answers] : answers).map((cell) => [cell]);
  const width = goldRows[0]?.length ?? 1;
  const columns = Array.from({ length: width }, (_, at) => new GoldColumn(goldRows.map((row) => row[at] ?? null)));
  const expected = new Set(goldRows.map((_, row) => columns.map((column) => column.numbers[row]).join()));

  return (rows) => {
    if (goldRows.length === 0) return rows.every((row) => row.every(({ value }) => value === null));
    const given = rows[0]?.length ?? 0;
    if (rows.length < expected.size || given < width || given > width + spareColumns) return false;
    const fits = columns.map((column) => Array.from({ length: given }, (_, at) => column.read(rows, at, width === 1)));
    const choose = (chosen: number[]): boolean => {
      if (chosen.length < width) {
        return fits[chosen.length]!.some((fit, at) => fit && !chosen.includes(at) && choose([...chosen, at]));
      }
      if (width === 1) return true;
      const found = new Set(rows.map((_, row) => chosen.map((at, column) => fits[column]![at]![row]).join()));
      return found.size === expected.size && [...found].every((row) => expected.has(row));
    };
    return choose([]);
  };
}

/** `rows` is null where the app declined. */
export function scoreRows(
  gold: GoldResult,
  rows: readonly (readonly ScoredCell[])[] | null,
  confidence: number | null,
): Exactness {
  const exact = exactTest(gold)(rows ?? []);
  const wrong = rows !== null && !exact;
  return { exact, wrong, sureWrong: wrong && (confidence ?? 0) >= sureFrom };
}

export function scoreExactness(gold: GoldResult, answer: GraphAnswer): Exactness {
  return scoreRows(gold, answer.abstained ? null : rowsOf(answer), answer.confidence);
}

function rowsOf({ table, answers, count, verdict }: GraphAnswer): ScoredCell[][] {
  if (verdict !== null) return [[{ value: verdict }]];
  if (!table) return count === null ? answers.map((node) => [{ value: node.name, node }]) : [[{ value: count }]];
  return table.rows.map((row, at) =>
    row.map((value, column) => {
      const source = table.sources[at]?.[column];
      return { value, node: source ? { id: source, name: source } : null };
    }),
  );
}

/** The gap between confidence and the share that is exact, averaged over ten bands of confidence by their sizes. */
export function calibrationError(answered: readonly { confidence: number; exact: boolean }[]): number {
  const gaps = new Float64Array(10);
  for (const { confidence, exact } of answered)
    gaps[Math.min(9, Math.floor(confidence * 10))]! += confidence - Number(exact);
  return gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / Math.max(1, answered.length);
}

/** Numbers the different values of one gold column. */
class GoldColumn {
  /** For each row, the number of its value. */
  readonly numbers: number[];
  private readonly byKey = new Map<string, number>();
  private size = 0;

  constructor(cells: GoldCell[]) {
    const namesOf = (cell: GoldCell): readonly Plain[] => (Array.isArray(cell) ? cell : [cell as Plain]);
    this.numbers = cells.map((cell) => {
      const keys = namesOf(cell).map(keyOf);
      const number = this.byKey.get(keys[0] ?? '') ?? this.size++;
      keys.forEach((key, at) => (at === 0 || !this.byKey.has(key)) && this.byKey.set(key, number));
      return number;
    });
    cells.forEach((cell, row) => {
      for (const key of namesOf(cell).flatMap(looseKeysOf))
        if (!this.byKey.has(key)) this.byKey.set(key, this.numbers[row]!);
    });
  }

  /** The number of each row's cell, or null unless the column has exactly the gold's values. */
  read(rows: readonly (readonly ScoredCell[])[], at: number, skipsNulls: boolean): number[] | null {
    const numbers: number[] = [];
    for (const row of rows) {
      const { value, node } = row[at]!;
      const number =
        (node ? this.byKey.get(keyOf(node.name)) : undefined) ??
        this.byKey.get(keyOf(value)) ??
        (node ? this.byKey.get(keyOf(node.id)) : undefined) ??
        this.nearly(value);
      if (number !== undefined) numbers.push(number);
      else if (value !== null || !skipsNulls) return null;
    }
    return new Set(numbers).size === this.size ? numbers : null;
  }

  private nearly(value: Plain): number | undefined {
    const number = numberIn(value);
    return number === null ? undefined : this.byKey.get(keyOf(number));
  }
}

/**
 * Case, accents, spaces and underscores don't count, nor does the way that a date writes its time. Fractions agree to
 * four digits. Whole numbers must be equal, as they are often ids.
 */
function keyOf(value: Plain): string {
  if (typeof value === 'number') return Number.isInteger(value) ? String(value) : roundedKey(value);
  if (typeof value !== 'string') return value === null ? '' : String(value);
  return foldText(value.replace(/^(\d{4}-\d\d-\d\d)(?:[T ]00:00:00(?:\.0+)?Z?$|T)/, '$1')).replace(/[\s_]+/g, '');
}

function roundedKey(number: number): string {
  return `\0${number.toPrecision(4)}`;
}

const truthWords = new Map(Object.entries({ true: 'yes', false: 'no', yes: 'true', no: 'false' }));

/** What else a gold value may be given as. */
function looseKeysOf(value: Plain): string[] {
  const number = numberIn(value);
  if (number !== null) return [keyOf(number), roundedKey(number)];
  const other = truthWords.get(keyOf(value));
  return other ? [other] : [];
}

function numberIn(value: Plain): number | null {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(value) ? Number(value) : null;
}
