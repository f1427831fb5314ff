import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { StringColumn } from '../GraphTables.js';

const quote = 0x22;
const comma = 0x2c;
const newline = 0x0a;
const zero = 0x30;
const longestNumber = 11;

/** Writes the CSV that Kùzu copies from, byte by byte: tens of millions of rows leave no time for strings. */
export class CsvWriter {
  private buffer = new Uint8Array(1 << 20);
  private length = 0;

  private constructor(private readonly descriptor: number) {}

  static write(path: string, writeRows: (csv: CsvWriter) => void): void {
    const csv = new CsvWriter(openSync(path, 'w'));
    try {
      writeRows(csv);
      csv.flush();
    } finally {
      closeSync(csv.descriptor);
    }
  }

  /** A whole number below 2³². */
  number(value: number): void {
    this.reserve(longestNumber);
    const { buffer } = this;
    let end = this.length + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    for (let position = end - 1, rest = value >>> 0; position >= this.length; position--) {
      const next = (rest / 10) >>> 0;
      buffer[position] = zero + rest - next * 10;
      rest = next;
    }
    buffer[end] = comma;
    this.length = end + 1;
  }

  cell({ bytes, offsets }: StringColumn, row: number): void {
    this.quoted(bytes, offsets[row]!, offsets[row + 1]!);
  }

  text(value: string): void {
    const bytes = Buffer.from(value);
    this.quoted(bytes, 0, bytes.length);
  }

  endRow(): void {
    this.buffer[this.length - 1] = newline;
  }

  private quoted(bytes: Uint8Array, start: number, end: number): void {
    this.reserve((end - start) * 2 + 3);
    const { buffer } = this;
    let { length } = this;
    buffer[length++] = quote;
    for (let index = start; index < end; index++) {
      const byte = bytes[index]!;
      buffer[length++] = byte;
      if (byte === quote) buffer[length++] = quote;
    }
    buffer[length++] = quote;
    buffer[length++] = comma;
    this.length = length;
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    this.flush();
    if (bytes > this.buffer.length) this.buffer = new Uint8Array(bytes);
  }

  private flush(): void {
    writeFileSync(this.descriptor, this.buffer.subarray(0, this.length));
    this.length = 0;
  }
}
