import type { ByteRange } from '../../draft/TripleBatch.js';
import {
  apostrophe,
  backslash,
  byteClass,
  carriageReturn,
  less,
  newline,
  quote,
  space,
  tab,
} from '../../input/bytes.js';
import { limits, OverLimit } from '../../limits.js';
import type { Row, RowHandler } from './Table.js';

const Escapes = { none: 0, doubledQuotes: 1, backslashes: 2 } as const;
// The first bytes of every kind of space.
const mayBeBlank = byteClass(/[\s\xc2\xe1-\xe3\xef]/);
const notClosed = -1;
const needsMore = -2;

/**
 * Splits CSV and its kin in place, without making strings. A quotation mark that does not enclose a whole cell is
 * ordinary text, as it is in the many TSV files that were written with no quoting at all.
 */
export class DelimitedSplitter implements Row {
  line = 1;
  length = 0;
  block: Buffer = Buffer.alloc(0);
  private unfinished: Buffer | null = null;
  private isLast = false;
  private linesInRow = 1;
  private readonly starts = new Int32Array(limits.columns);
  private readonly ends = new Int32Array(limits.columns);
  private readonly escapes = new Uint8Array(limits.columns);
  private readonly delimiter: number;

  constructor(
    delimiter: string,
    /** `width` is how many cells a row should have, or 0 if that is not known. */
    private readonly shape: { width: number; quoted: boolean },
    private readonly onRow: RowHandler,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** Takes whole lines. */
  write(lines: Buffer): void {
    let block = this.unfinished ? Buffer.concat([this.unfinished, lines]) : lines;
    // Every scan stops at a line end, so none has to check the length.
    if (block.at(-1) !== newline) block = Buffer.concat([block, Buffer.of(newline)]);
    this.block = block;
    this.unfinished = null;
    for (let start = 0; start < block.length; this.line += this.linesInRow) {
      let next = this.splitRow(start, this.shape.quoted ? 'anywhere' : 'nowhere');
      if (next === needsMore) return void (this.unfinished = block.subarray(start));
      if (this.shape.width > 0 && (this.length !== this.shape.width || this.linesInRow > 1))
        next = this.reconsider(start, next);
      if (!this.isBlank()) this.onRow(this);
      start = next;
    }
  }

  end(): void {
    this.isLast = true;
    if (this.unfinished) this.write(Buffer.alloc(0));
  }

  text(column: number): string {
    if (column >= this.length) return '';
    const text = this.block.toString('utf8', this.starts[column], this.ends[column]);
    if (this.escapes[column] === Escapes.none) return text;
    return this.escapes[column] === Escapes.backslashes ? text.replace(/\\(["\\])/g, '$1') : text.replaceAll('""', '"');
  }

  value(column: number): string {
    return this.text(column);
  }

  holds(column: number, text: Buffer): boolean {
    const start = this.starts[column]!;
    return this.ends[column]! - start === text.length && text.every((byte, at) => this.block[start + at] === byte);
  }

  locate(column: number, range: ByteRange): boolean {
    range.start = this.starts[column]!;
    range.end = this.ends[column]!;
    if (column >= this.length || range.start === range.end || this.escapes[column] !== Escapes.none) return false;
    const first = this.block[range.start]!;
    if (mayBeBlank[first] === 1 && this.text(column).trim() === '') return false;
    return first !== quote && first !== apostrophe && first !== less;
  }

  /** Two stray quotation marks must not swallow the cells or rows between them. Returns where the next row starts. */
  private reconsider(start: number, next: number): number {
    const { width } = this.shape;
    const fitsBare = (line: string): boolean => line.split('\t').length === width;
    const lines = this.delimiter === tab ? this.block.toString('latin1', start, next - 1).split('\n') : [];
    if (lines.length > 0 && lines.every(fitsBare)) return this.splitRow(start, 'nowhere');
    return this.length === width || this.linesInRow === 1 ? next : this.splitRow(start, 'within a line');
  }

  private isBlank(): boolean {
    for (let column = 0; column < this.length; column++) if (this.starts[column] !== this.ends[column]) return false;
    return true;
  }

  /** Returns where the next row starts. */
  private splitRow(rowStart: number, quoting: 'anywhere' | 'within a line' | 'nowhere'): number {
    const { block, delimiter, starts, ends, escapes } = this;
    this.linesInRow = 1;
    let at = rowStart;
    for (let column = 0; column < limits.columns; column++) {
      at = this.skipPadding(at);
      // Runs of spaces part cells as one.
      if (delimiter === space) while (block[at] === space) at++;
      const close =
        block[at] === quote && quoting !== 'nowhere' ? this.findClose(at, column, quoting === 'anywhere') : notClosed;
      if (close === needsMore) return needsMore;
      if (close === notClosed) {
        starts[column] = at;
        for (let byte = block[at]; byte !== delimiter && byte !== newline;) byte = block[++at];
        ends[column] = this.trimEnd(starts[column]!, at);
        escapes[column] = Escapes.none;
      } else {
        starts[column] = at + 1;
        ends[column] = close;
        for (; at < close; at++) if (block[at] === newline) this.linesInRow++;
        at = this.skipPadding(close + 1);
      }
      if (block[at++] === newline) {
        this.length = column + 1;
        return at;
      }
    }
    throw new OverLimit(`a row has over ${limits.columns.toLocaleString('en')} columns, the limit. Check the format`);
  }

  /** The mark that closes a cell: quotes inside it are doubled or, as databases write them, follow a backslash. */
  private findClose(open: number, column: number, mayCrossLines: boolean): number {
    const { block } = this;
    for (const style of [Escapes.doubledQuotes, Escapes.backslashes]) {
      this.escapes[column] = Escapes.none;
      let limit = block.length;
      let at = open + 1;
      for (; at < limit; at++) {
        const byte = block[at];
        const escaped = style === Escapes.backslashes ? byte === backslash : byte === quote && block[at + 1] === quote;
        if (escaped && block[at + 1] !== newline) {
          this.escapes[column] = style;
          at++;
        } else if (byte === quote) {
          const after = block[this.skipPadding(at + 1)];
          if (after === this.delimiter || after === newline) return at;
          break;
        } else if (byte === newline) {
          if (!mayCrossLines) break;
          limit = Math.min(limit, open + limits.multiLineCellBytes);
        }
      }
      if (at >= block.length && !this.isLast && mayCrossLines) return needsMore;
    }
    return notClosed;
  }

  private isPadding(byte: number | undefined): boolean {
    return (byte === space || byte === carriageReturn || byte === tab) && byte !== this.delimiter;
  }

  // C2 A0 is a no-break space, which comes along with text copied from web pages.
  private skipPadding(from: number): number {
    const { block } = this;
    for (let at = from; ;) {
      if (this.isPadding(block[at])) at++;
      else if (block[at] === 0xc2 && block[at + 1] === 0xa0) at += 2;
      else return at;
    }
  }

  private trimEnd(start: number, end: number): number {
    const { block } = this;
    let at = end;
    while (at > start) {
      if (this.isPadding(block[at - 1])) at--;
      else if (block[at - 1] === 0xa0 && block[at - 2] === 0xc2) at -= 2;
      else break;
    }
    return at;
  }
}
