import type { Query } from '../../api/plan.js';
import type { Match } from './Groups.js';
import type { Run } from './Scope.js';
import { Tuples } from './Tuples.js';
import type { Datum } from './Values.js';

export interface Row {
  cells: Datum[];
  /** What it is ordered by. */
  keys: Datum[];
  matches: Match[];
}

/** Applies a query's order, distinct, skip and limit to the rows that it is given, keeping no more than it must. */
export class Rows {
  private rows: Row[] = [];
  private count = 0;
  private readonly tuples: Tuples | null;
  /** The row kept for each distinct one, where a later one may come before it in the order. */
  private readonly kept: Row[] = [];
  /** No row that comes after this one can be returned. */
  private cutOff: Row | undefined;
  private readonly descending: boolean[];
  private readonly skip: number;
  private readonly end: number;
  private readonly room: number;
  private nextTrim: number;

  constructor(
    private readonly query: Query,
    private readonly maxRows: number,
    private readonly run: Run,
    private readonly matchesOf: () => Match[],
  ) {
    this.tuples = query.distinct ? new Tuples(run) : null;
    this.descending = query.order?.map((ordering) => ordering.descending) ?? [];
    this.skip = query.skip ?? 0;
    this.end = this.skip + (query.limit ?? Infinity);
    this.room = query.ties ? this.end : Math.min(this.end, this.skip + maxRows);
    this.nextTrim = 1.5 * this.room + 16;
  }

  /** Whether a row with these keys would change nothing. */
  isPast(keys: Datum[]): boolean {
    if (!this.cutOff || this.count < this.end) return false;
    return this.compare(keys, this.cutOff.keys) >= (this.query.ties ? Number.MIN_VALUE : 0);
  }

  /** Copies the arrays if it keeps them. Returns true once no more rows are needed. */
  add(cells: Datum[], keys: Datum[]): boolean {
    this.run.budget.hold(this.rows.length);
    const number = this.tuples?.numberOf(cells) ?? this.count;
    const isNew = number === this.count;
    if (isNew) this.count++;
    if (keys.length === 0) {
      if (isNew && this.count <= this.room) this.rows.push({ cells: cells.slice(), keys, matches: this.matchesOf() });
      return this.count >= this.end;
    }
    if (this.cutOff && this.compare(keys, this.cutOff.keys) > 0) return false;
    const twin = isNew ? undefined : this.kept[number];
    if (twin && this.compare(keys, twin.keys) >= 0) return false;
    const row = { cells: cells.slice(), keys: keys.slice(), matches: this.matchesOf() };
    if (twin) twin.cells = [];
    if (this.tuples) this.kept[number] = row;
    if (this.rows.push(row) >= this.nextTrim) this.trim();
    return false;
  }

  finish(): { rows: Row[]; rowCount: number } {
    const ordered = this.descending.length > 0;
    if (ordered) this.trim();
    const total = ordered && this.query.ties ? this.rows.length : Math.min(this.count, this.end);
    return { rows: this.rows.slice(this.skip, this.skip + this.maxRows), rowCount: Math.max(0, total - this.skip) };
  }

  /** Sorts, and drops the rows that lost to others or to a twin. */
  private trim(): void {
    const rows = this.rows.filter((row) => row.cells.length > 0).sort((a, b) => this.compare(a.keys, b.keys));
    this.cutOff = rows[this.room - 1];
    let size = Math.min(rows.length, this.room);
    if (this.query.ties && this.cutOff && this.room > this.skip) {
      while (size < rows.length && this.compare(rows[size]!.keys, this.cutOff.keys) === 0) size++;
    }
    rows.length = size;
    this.rows = rows;
    this.nextTrim = 1.5 * Math.max(size, this.room) + 16;
  }

  private compare(a: Datum[], b: Datum[]): number {
    for (let key = 0; key < a.length; key++) {
      const difference = this.run.values.rank(a[key]!, b[key]!, this.descending[key]!);
      if (difference !== 0) return difference;
    }
    return 0;
  }
}
