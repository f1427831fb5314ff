import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { StringColumn } from '../GraphTables.js';

/** Whole numbers below 2³², as the type that Kùzu stores them in, or text. Empty text is NULL. */
export type ParquetColumn = { name: string } & (
  { type: keyof typeof numberTypes; values: ArrayLike<number> } | { type: 'STRING'; values: StringColumn }
);

// The numbers of parquet.thrift: a physical type, and a converted type that says how to read it.
const numberTypes = { INT64: [2, 18], UINT32: [1, 13], UINT16: [1, 12], UINT8: [1, 11] } as const;
const parquetTypes = { ...numberTypes, STRING: [6, 0] } as const;
const [plain, runLength] = [0, 3];
const magic = Buffer.from('PAR1');

const mostRowsInGroup = 2 ** 17;
const mostTextInGroup = 2 ** 26;

/**
 * Writes the file that Kùzu copies a table from, and returns its size. With no compression or dictionary, Parquet is
 * little more than the columns as they lie in memory. A library would need each value as an object first.
 */
export function writeParquet(path: string, columns: ParquetColumn[], order: 'forwards' | 'backwards'): number {
  const rows = Math.min(
    ...columns.map((column) => (column.type === 'STRING' ? column.values.offsets.length - 1 : column.values.length)),
  );
  const descriptor = openSync(path, 'w');
  let position = 0;
  const write = (...pieces: Uint8Array[]): void => {
    for (const piece of pieces) {
      writeFileSync(descriptor, piece);
      position += piece.length;
    }
  };
  const writeChunk = (column: ParquetColumn, run: RowRun): Struct => {
    const offset = position;
    const page =
      column.type === 'STRING' ? textPage(column.values, run) : [numberPage(column.values, column.type, run)];
    const size = page.reduce((sum, { length }) => sum + length, 0);
    write(encode({ 1: 0, 2: size, 3: size, 5: { 1: run.count, 2: plain, 3: runLength, 4: runLength } }), ...page);
    const [start, bytes] = [BigInt(offset), BigInt(position - offset)];
    const [type] = parquetTypes[column.type];
    return {
      2: start,
      3: { 1: type, 2: [plain], 3: [column.name], 4: 0, 5: BigInt(run.count), 6: bytes, 7: bytes, 9: start },
    };
  };

  try {
    write(magic);
    const groups = Array.from(rowGroups(rows, columns, order === 'forwards' ? 1 : -1), (run): Struct => {
      const start = position;
      return { 1: columns.map((column) => writeChunk(column, run)), 2: BigInt(position - start), 3: BigInt(run.count) };
    });
    const fields = columns.map(({ name, type }): Struct => {
      const [physical, converted] = parquetTypes[type];
      return { 1: physical, 3: type === 'STRING' ? 1 : 0, 4: name, 6: converted };
    });
    const footer = encode({ 1: 1, 2: [{ 4: 'table', 5: columns.length }, ...fields], 3: BigInt(rows), 4: groups });
    write(footer, uint32(footer.length), magic);
    return position;
  } finally {
    closeSync(descriptor);
  }
}

interface RowRun {
  first: number;
  count: number;
  step: 1 | -1;
}

function* rowGroups(rows: number, columns: ParquetColumn[], step: 1 | -1): Generator<RowRun> {
  const texts = columns.flatMap((column) => (column.type === 'STRING' ? [column.values] : []));
  for (let done = 0; done < rows;) {
    const run = { first: step === 1 ? done : rows - 1 - done, count: Math.min(mostRowsInGroup, rows - done), step };
    while (run.count > 1 && texts.some((text) => textBytes(text, run) > mostTextInGroup)) run.count >>= 1;
    yield run;
    done += run.count;
  }
}

function textBytes({ offsets }: StringColumn, { first, count, step }: RowRun): number {
  const lowest = step === 1 ? first : first - count + 1;
  return offsets[lowest + count]! - offsets[lowest]!;
}

function numberPage(
  values: ArrayLike<number>,
  type: keyof typeof numberTypes,
  { first, count, step }: RowRun,
): Uint8Array {
  const width = type === 'INT64' ? 2 : 1;
  const words = new Uint32Array(count * width);
  for (let row = 0; row < count; row++) words[row * width] = values[first + row * step]!;
  return new Uint8Array(words.buffer);
}

/** A bit for each row that has text, then each text after its length. */
function textPage(column: StringColumn, run: RowRun): Uint8Array[] {
  const { bytes, offsets } = column;
  const { first, count, step } = run;
  const present = new Uint8Array(Math.ceil(count / 8));
  const texts = Buffer.allocUnsafe(textBytes(column, run) + 4 * count);
  let used = 0;
  for (let row = 0; row < count; row++) {
    const start = offsets[first + row * step]!;
    const end = offsets[first + row * step + 1]!;
    if (start === end) continue;
    present[row >>> 3]! |= 1 << (row & 7);
    used = texts.writeUInt32LE(end - start, used);
    for (let at = start; at < end; at++) texts[used++] = bytes[at]!;
  }
  const header = Uint8Array.from(varint(BigInt(present.length * 2 + 1)));
  return [uint32(header.length + present.length), header, present, texts.subarray(0, used)];
}

function uint32(value: number): Uint8Array {
  return new Uint8Array(Uint32Array.of(value).buffer);
}

/** Thrift's compact encoding, for what Parquet's headers need: by field number, with a bigint for an i64. */
type Field = number | bigint | string | Field[] | Struct;
type Struct = { [field: number]: Field };

function encode(struct: Struct): Uint8Array {
  return Uint8Array.from(bytesOf(struct));
}

function bytesOf(field: Field): number[] {
  if (typeof field === 'number' || typeof field === 'bigint') return varint(BigInt(field) * 2n);
  if (typeof field === 'string') return [...varint(BigInt(Buffer.byteLength(field))), ...Buffer.from(field)];
  if (Array.isArray(field))
    return [0xf0 | thriftType(field[0] ?? {}), ...varint(BigInt(field.length)), ...field.flatMap(bytesOf)];
  const members = Object.entries(field).flatMap(([id, member]) => [
    thriftType(member),
    Number(id) * 2,
    ...bytesOf(member),
  ]);
  return [...members, 0];
}

function thriftType(field: Field): number {
  if (typeof field === 'object') return Array.isArray(field) ? 9 : 12;
  return typeof field === 'number' ? 5 : typeof field === 'bigint' ? 6 : 8;
}

function varint(value: bigint): number[] {
  return value < 0x80n ? [Number(value)] : [Number(value & 0x7fn) | 0x80, ...varint(value >> 7n)];
}
