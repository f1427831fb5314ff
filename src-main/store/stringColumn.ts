import { type Column, valueAt } from './Column.js';
import type { StringColumn } from './GraphTables.js';

/** A `StringColumn` in memory or on disk. */
export interface Strings {
  bytes: Column<Uint8Array>;
  offsets: Column;
}

export function stringColumnOf(strings: readonly string[]): StringColumn {
  const offsets = new Uint32Array(strings.length + 1);
  strings.forEach((text, index) => (offsets[index + 1] = offsets[index]! + Buffer.byteLength(text)));
  const bytes = Buffer.alloc(offsets[strings.length]!);
  strings.forEach((text, index) => bytes.write(text, offsets[index]!));
  return { bytes, offsets };
}

export function decodeText(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
}

export function stringAt({ bytes, offsets }: Strings, index: number): string {
  if (bytes.length === 0) return '';
  const start = valueAt(offsets, index);
  const end = valueAt(offsets, index + 1);
  if (start === end) return '';
  // Node 20 takes the bounds of `toString` as signed 32-bit numbers.
  return Buffer.isBuffer(bytes) && end < 2 ** 31
    ? bytes.toString('utf8', start, end)
    : decodeText(bytes.subarray(start, end));
}

export function stringsOf(column: StringColumn): string[] {
  return Array.from({ length: column.offsets.length - 1 }, (_, index) => stringAt(column, index));
}

export function joinStringColumns(parts: readonly StringColumn[]): StringColumn {
  const offsets = new Uint32Array(parts.reduce((rows, part) => rows + part.offsets.length - 1, 1));
  let row = 0;
  for (const part of parts) {
    const start = offsets[row]!;
    for (const end of part.offsets.subarray(1)) offsets[++row] = start + end;
  }
  return { bytes: Buffer.concat(parts.map((part) => part.bytes)), offsets };
}
