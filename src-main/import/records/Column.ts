import { type ColumnType, decideColumnType } from '../../text/values/columnType.js';
import { NumberColumn } from '../draft/NumberColumn.js';
import { StringInterner } from '../draft/StringInterner.js';

/** The code of an empty cell. */
export const empty = 0;
const typeSample = 2000;

/** A column's cells. Each distinct text is kept once, under a code, so that it is also typed and looked up only once. */
export class Column {
  private readonly texts = new StringInterner();
  private readonly cells = new NumberColumn();
  private decidedType: ColumnType | undefined;
  /** How many cells are not empty. */
  filled = 0;

  constructor(readonly name: string) {
    this.texts.intern('');
  }

  get rows(): number {
    return this.cells.length;
  }

  /** The codes run from 1 to this. */
  get distinct(): number {
    return this.texts.size - 1;
  }

  /** No two rows share a value. */
  get isUnique(): boolean {
    return this.filled > 0 && this.distinct === this.filled;
  }

  /** Every row has a value of its own. */
  get identifies(): boolean {
    return this.isUnique && this.filled === this.rows;
  }

  /** Ask only once all cells are in. */
  get type(): ColumnType {
    return (this.decidedType ??= decideColumnType(this.sample(typeSample), this.name));
  }

  push(text: string): void {
    this.pushCode(text === '' ? empty : this.texts.intern(text));
  }

  pushBytes(block: Buffer, start: number, end: number): void {
    this.pushCode(this.texts.internBytes(block, start, end));
  }

  codeAt(row: number): number {
    return this.cells.values[row]!;
  }

  text(code: number): string {
    return this.texts.texts.text(code);
  }

  textAt(row: number): string {
    return this.text(this.codeAt(row));
  }

  /** The code of a key, or -1. Data frames write a whole number as `1.0` once its column has a gap. */
  find(key: string): number {
    const code = this.texts.find(key);
    if (code >= 0 || !/^-?\d+(\.0+)?$/.test(key)) return code;
    return this.texts.find(key.includes('.') ? wholeKey(key) : `${key}.0`);
  }

  /** Up to this many distinct values, from all over the column. */
  sample(size: number): string[] {
    const count = Math.min(size, this.distinct);
    return Array.from({ length: count }, (_, at) => this.text(1 + Math.floor((at * this.distinct) / count)));
  }

  private pushCode(code: number): void {
    this.cells.push(code);
    if (code !== empty) this.filled++;
  }
}

export function wholeKey(key: string): string {
  return key.endsWith('0') ? key.replace(/^(-?\d+)\.0+$/, '$1') : key;
}

/** A key of one column or several, as one text. Empty if any of its cells is. */
export function keyAt(columns: Column[], row: number): string {
  if (columns.length === 1) return wholeKey(columns[0]!.textAt(row));
  const parts = columns.map((column) => wholeKey(column.textAt(row)));
  return parts.includes('') ? '' : parts.map((part) => part.replace(/[\\/]/g, '\\$&')).join('/');
}

/** How many rows have a key that no earlier row has. */
export function countKeys(columns: Column[]): number {
  if (columns.length === 1) return columns[0]!.distinct;
  const keys = new StringInterner();
  keys.intern('');
  for (let row = 0; row < columns[0]!.rows; row++) keys.intern(keyAt(columns, row));
  return keys.size - 1;
}
