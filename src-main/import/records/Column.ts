import type { ColumnRole } from '../../api/importing.js';
import { type Literal, literalId } from '../../text/meaning/literals.js';
import { cellLiteral, type ColumnType, decideColumnType } from '../../text/values/columnType.js';
import { literalOf } from '../../text/values/literalOf.js';
import { valueOf } from '../../text/values/valueOf.js';
import { NumberColumn } from '../draft/NumberColumn.js';
import { StringInterner } from '../draft/StringInterner.js';
import { TextColumn } from '../draft/TextColumn.js';

/** The code of an empty cell. */
export const empty = 0;
const typeSample = 2000;
const noCodes: readonly number[] = [];

/** A column's cells. Each distinct text is kept once, under a code, so that it is also typed and looked up only once. */
export class Column {
  /** How many values it holds. */
  filled = 0;
  /** The source gave some of them as numbers, and not as text. */
  hasNumbers = false;
  /** From a row of units below the header. */
  unit: string | undefined;
  /** Where its cells were texts that have been taken apart: at what. */
  separator: string | undefined;
  private readonly texts = new StringInterner();
  private readonly cells = new NumberColumn();
  /** Where cells hold lists: the codes after each cell's first, and where each row's start. */
  private lists: { codes: NumberColumn; starts: NumberColumn } | undefined;
  /** By code, where a spreadsheet shows a value in a format of its own. */
  private shown: TextColumn | undefined;
  private loose: { keys: StringInterner; codes: NumberColumn } | undefined;
  private decidedType: ColumnType | undefined;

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

  get holdsLists(): boolean {
    return this.lists !== undefined;
  }

  /** No two rows share a value. */
  get isUnique(): boolean {
    return this.filled > 0 && this.distinct === this.filled && !this.lists;
  }

  /** Every row has a value of its own. */
  get identifies(): boolean {
    return this.isUnique && this.filled === this.rows;
  }

  /** Ask only once all cells are in. */
  get type(): ColumnType {
    if (this.decidedType) return this.decidedType;
    const header = this.unit === undefined ? this.name : `${this.name} (${this.unit})`;
    const sample = this.sample(typeSample);
    const type = decideColumnType(sample, header);
    // A number that was stored as one is written with a decimal point, which one more such cell makes plain.
    const isSettled = type.type !== 'number' || type.ambiguity === undefined || !this.hasNumbers;
    return (this.decidedType = isSettled ? type : decideColumnType([...sample, '0.5'], header));
  }

  /** Where its own cells leave it open, takes up the decimal comma or the day before the month that another column shows. */
  follow(other: Column): void {
    const [own, shown] = [this.type, other.type];
    if (own.type !== shown.type || shown.ambiguity !== undefined || !/ was read /.test(own.ambiguity ?? '')) return;
    const way =
      shown.type === 'number' && shown.mark === ','
        ? 'decimal-comma'
        : shown.type === 'date' && shown.dayFirst
          ? 'day-first'
          : null;
    if (way === null) return;
    this.readAs(way);
    this.decidedType!.ambiguity = `cells can be read in two ways, and were taken to have ${way === 'day-first' ? 'the day first' : 'a decimal comma'}, as in ${other.name}`;
  }

  /** Overrules what the cells suggest. */
  readAs(way: NonNullable<ColumnRole['readAs']>): void {
    const unit = this.type.type === 'number' ? this.type.unit : undefined;
    if (way === 'text') this.decidedType = { type: 'text' };
    else if (way.endsWith('first')) this.decidedType = { type: 'date', dayFirst: way === 'day-first' };
    else this.decidedType = { type: 'number', mark: way === 'decimal-comma' ? ',' : '.', unit };
  }

  push(text: string): void {
    this.pushCode(text === '' ? empty : this.texts.intern(text));
  }

  pushBytes(block: Buffer, start: number, end: number): void {
    this.pushCode(this.texts.internBytes(block, start, end));
  }

  pushShown(text: string, shown: string): void {
    const code = this.texts.intern(text);
    this.shown ??= new TextColumn();
    while (this.shown.length <= code) this.shown.push(this.shown.length === code && shown !== text ? shown : '');
    this.pushCode(code);
  }

  /** Adds one more value to the last row's cell. */
  append(text: string): void {
    const { codes, starts } = (this.lists ??= { codes: new NumberColumn(), starts: new NumberColumn() });
    while (starts.length < this.rows) starts.push(codes.length);
    codes.push(this.texts.intern(text));
    this.filled++;
  }

  /** The same cells, each taken apart at a separator. */
  splitAt(separator: string): Column {
    const split = new Column(this.name);
    split.separator = separator;
    for (let row = 0; row < this.rows; row++) {
      const [first = '', ...others] = partsOf(this.textAt(row), separator);
      split.push(first);
      for (const part of others) split.append(part);
    }
    return split;
  }

  /** Gives empty cells to the rows that did not have this column. */
  padTo(rows: number): void {
    while (this.cells.length < rows) this.cells.push(empty);
  }

  codeAt(row: number): number {
    return this.cells.values[row]!;
  }

  /** A list's values after the first. */
  moreCodesAt(row: number): Iterable<number> {
    if (!this.lists || row >= this.lists.starts.length) return noCodes;
    const { codes, starts } = this.lists;
    return codes.values.subarray(starts.values[row], row + 1 < starts.length ? starts.values[row + 1] : codes.length);
  }

  text(code: number): string {
    return this.texts.texts.text(code);
  }

  textAt(row: number): string {
    return this.text(this.codeAt(row));
  }

  /** Null for a cell such as "n/a" among numbers. */
  literal(code: number): Literal | null {
    const literal = cellLiteral(this.text(code), this.type);
    const shown = this.shown && code < this.shown.length ? this.shown.text(code) : '';
    return shown === '' || !literal ? literal : literalOf(valueOf(literalId(literal)), shown);
  }

  /** The code of a key, or -1. Data frames write a whole number as `1.0` once its column has a gap. */
  find(key: string): number {
    const code = this.texts.find(key);
    if (code >= 0 || !/^-?\d+(\.0+)?$/.test(key)) return code;
    return this.texts.find(key.includes('.') ? wholeKey(key) : `${key}.0`);
  }

  /** The one value that differs from a key only in case, spacing or a final full stop, or -1. People type names so. */
  findLoosely(key: string): number {
    if (!/\p{L}/u.test(key)) return -1;
    if (!this.loose) {
      const { keys, codes } = (this.loose = { keys: new StringInterner(), codes: new NumberColumn() });
      for (let code = 1; code <= this.distinct; code++) {
        const number = keys.intern(looseKey(this.text(code)));
        if (number === codes.length) codes.push(code);
        else codes.values[number] = empty;
      }
    }
    const number = this.loose.keys.find(looseKey(key));
    return (number >= 0 && this.loose.codes.values[number]) || -1;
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

export function partsOf(text: string, separator: string): string[] {
  return text
    .split(separator)
    .map((part) => part.trim())
    .filter((part) => part !== '');
}

function looseKey(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(/\.$/, '');
}

export function wholeKey(key: string): string {
  return key.endsWith('0') && key.includes('.') ? key.replace(/^(-?\d+)\.0+$/, '$1') : key;
}

/** Text such as "n/a", which people and programs write where there is no key. */
export function isBlankKey(text: string): boolean {
  return text.length < 8 && cellLiteral(text, { type: 'time' }) === null;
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
