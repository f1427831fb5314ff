import { scalarText } from '../formats/scalarText.js';
import type { Reading } from '../Reading.js';
import { Column } from './Column.js';
import type { RecordTable } from './RecordTable.js';

const deepestValue = 6;
const shortestEmbedding = 32;
/** MongoDB's exports wrap a value in an object that names its type. */
const typeWrapper = /^\$(oid|uuid|date|number(Int|Long|Double|Decimal))$/;

/**
 * Puts a cell of any shape into the row that is being filled. An object's members become columns, such as
 * `address_city`; a list gives several values; and a list of objects becomes a table of its own.
 */
export function pushValue(table: RecordTable, name: string, value: unknown, reading: Reading, depth = 0): void {
  if (value === null || value === undefined) return;
  if (depth > deepestValue) return reading.warn(`what lies over ${deepestValue} levels deep was left out`);
  if (ArrayBuffer.isView(value) || isEmbedding(value))
    return reading.warn(`the binary cells or vectors of ${table.name}.${name} were left out`);
  if (Array.isArray(value)) {
    for (const item of value) {
      if (isRecord(item)) pushInnerRow(table, name, item, reading, depth + 1);
      else pushValue(table, name, item, reading, depth + 1);
    }
  } else if (isRecord(value)) {
    for (const [key, member] of Object.entries(value))
      pushValue(table, typeWrapper.test(key) ? name : `${name}_${key}`, member, reading, depth + 1);
  } else {
    pushScalar(table.columnToFill(name), table.rows, value);
  }
}

export function pushScalar(column: Column, row: number, value: unknown): void {
  const text = scalarText(value);
  if (text === '') return;
  if (typeof value === 'number') column.hasNumbers = true;
  if (column.rows > row) return column.append(text);
  column.padTo(row);
  column.push(text);
}

function pushInnerRow(outer: RecordTable, name: string, record: object, reading: Reading, depth: number): void {
  const table = reading.session.records.within(outer, name);
  table.startFile(outer.fileRuns.at(-1)!.file);
  table.parent ??= { table: outer, rows: new Column(outer.name) };
  for (const [key, member] of Object.entries(record)) pushValue(table, key, member, reading, depth);
  table.parent.rows.push(String(outer.rows));
  table.rows++;
}

function isRecord(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof Date) &&
    !ArrayBuffer.isView(value)
  );
}

function isEmbedding(value: unknown): boolean {
  if (!Array.isArray(value) || value.length < shortestEmbedding) return false;
  return value.every((item) => typeof item === 'number') && !value.every(Number.isInteger);
}
