import { StringInterner } from '../draft/StringInterner.js';
import { type Column, keyAt } from './Column.js';

/** Finds the rows that have a key. Rows are numbered from 0, and -1 is none. */
export class RowIndex {
  private readonly keys = new StringInterner();
  private readonly firstRows: Int32Array;
  private readonly nextRows: Int32Array;

  constructor(columns: Column[]) {
    const { rows } = columns[0]!;
    this.firstRows = new Int32Array(rows).fill(-1);
    this.nextRows = new Int32Array(rows).fill(-1);
    for (let row = rows - 1; row >= 0; row--) {
      const key = keyAt(columns, row);
      if (key === '') continue;
      const number = this.keys.intern(key);
      this.nextRows[row] = this.firstRows[number]!;
      this.firstRows[number] = row;
    }
  }

  first(key: string): number {
    const number = this.keys.find(key);
    return number < 0 ? -1 : this.firstRows[number]!;
  }

  /** Another row with the same key. */
  next(row: number): number {
    return this.nextRows[row]!;
  }
}
