import type { ByteRange } from '../../draft/TripleBatch.js';
import type { Reading } from '../../Reading.js';
import { scalarText } from '../scalarText.js';

/** A row that is not blank. It is valid only while its handler runs. */
export interface Row {
  readonly line: number | null;
  readonly length: number;
  /** Empty past the row's end. */
  text(column: number): string;
  /** The cell with its own type, where the file has types. */
  value(column: number): unknown;
  /** As a spreadsheet shows it, where that is not its text. */
  shown?(column: number): string | undefined;
  holds(column: number, text: Buffer): boolean;
  /** The bytes that `locate` points into. */
  readonly block: Buffer;
  /** Finds a cell's bytes, to spare making a string of it. Gives false if the cell is empty or may need a closer look. */
  locate(column: number, range: ByteRange): boolean;
}

export type RowHandler = (row: Row) => void;

/** Rows from any container: delimited text, a sheet or Parquet. */
export interface Table {
  name: string;
  /** Where `name` leaves out the folder that the table is called after. */
  path?: string;
  /** The container's format. */
  format: string;
  delimiter: string | null;
  /** Where the container keeps them apart from the rows. */
  columnNames: string[] | null;
  quotesFirstCell?: boolean;
  /** The first rows that are not blank. */
  sample: string[][];
  /** With `quoted` false, quotation marks belong to the cells. */
  read(reading: Reading, shape: { width: number; quoted: boolean }, onRow: RowHandler): Promise<void>;
}

export const sampleRows = 300;

const noBytes = Buffer.alloc(0);

export class ArrayRow implements Row {
  readonly block = noBytes;

  constructor(
    private readonly cells: unknown[],
    readonly line: number | null,
  ) {}

  get length(): number {
    return this.cells.length;
  }

  text(column: number): string {
    return scalarText(this.cells[column]);
  }

  value(column: number): unknown {
    return this.cells[column];
  }

  holds(column: number, text: Buffer): boolean {
    return this.text(column) === text.toString();
  }

  locate(): boolean {
    return false;
  }
}

/** The share of items that pass a test; 0 of none. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

export function cellsOf(rows: readonly string[][], column: number): string[] {
  return rows.map((row) => row[column] ?? '').filter((cell) => cell !== '');
}

/** The commonest length among rows of two cells or more; of equally common ones, three. */
export function commonWidth(rows: readonly string[][]): number {
  const counts = new Map<number, number>();
  for (const row of rows) {
    if (row.filter((cell) => cell !== '').length >= 2) counts.set(row.length, (counts.get(row.length) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1] || Number(b[0] === 3) - Number(a[0] === 3))[0]?.[0] ?? 0;
}

/** A file's or sheet's name without its folder and extensions. */
export function stemOf(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1).replace(/(\.[a-z]\w{0,7}){1,2}$/i, '');
}
