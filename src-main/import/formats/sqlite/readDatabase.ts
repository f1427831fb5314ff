import sqlite, { type Database } from 'node-sqlite3-wasm';
import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { pushScalar } from '../../records/pushValue.js';
import type { ForeignKey, RecordTable } from '../../records/RecordTable.js';
import { withDatabase } from './withDatabase.js';

const previewRows = 5000;
const rowsBetweenReports = 4096;
/** The tables in which full-text and R-tree indexes keep their data. */
const indexPart = /_(content|segments|segdir|docsize|stat|data|idx|config|node|parent|rowid)$/;

/** Reads each table of a SQLite file as a table of records, with its declared keys. */
export async function readDatabase(file: OpenedFile, reading: Reading): Promise<void> {
  const source = await file.seekable();
  const fault = headerFault(file.magic, typeof source === 'string' ? file.bytes : source.length);
  if (fault) throw reading.refusal(fault);
  try {
    await withDatabase(source, (database) => {
      const tables = new Map(
        listTables(database, reading).map((name) => [name, reading.session.records.add(name, file.name)]),
      );
      for (const [name, table] of tables) {
        // A table is renamed where another file has one of its name.
        table.foreignKeys = foreignKeysOf(database, name).map((key) => ({
          ...key,
          target: tables.get(key.target)?.name ?? key.target,
        }));
        readTable(database, name, table, reading.takesAllOf(file.bytes) ? Infinity : previewRows, reading);
        if (table.isPartial) reading.isPartial = true;
      }
    });
  } catch (error) {
    if (error instanceof sqlite.SQLite3Error) throw reading.refusal(`SQLite cannot read it: ${error.message}`);
    throw error;
  }
  reading.onStoredBytes(file.bytes);
}

/** SQLite reads the missing end of a page as zeros, and would give rows that were never there. */
function headerFault(header: Buffer, bytes: number): string | null {
  if (header.length < 100 || bytes % (header.readUInt16BE(16) === 1 ? 65_536 : header.readUInt16BE(16)) !== 0)
    return 'the database is cut off or damaged. Copy it again';
  return header.readUInt32BE(56) > 1
    ? 'its text is stored as UTF-16. Copy it to a new database first: sqlite3 old.db .dump | sqlite3 new.db'
    : null;
}

function listTables(database: Database, reading: Reading): string[] {
  const all = database.all(
    String.raw`SELECT name, type, rootpage FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite\_%' ESCAPE '\'`,
  ) as { name: string; type: string; rootpage: number }[];
  const derived = all.filter(({ rootpage }) => !rootpage);
  const virtual = derived.filter(({ type }) => type === 'table').map(({ name }) => name);
  if (derived.length > 0)
    reading.warn(`views and virtual tables were left out: ${derived.map(({ name }) => name).join(', ')}`);
  return all
    .filter(({ name, rootpage }) => rootpage && !virtual.includes(name.replace(indexPart, '')))
    .map(({ name }) => name);
}

function foreignKeysOf(database: Database, name: string): ForeignKey[] {
  const parts = database.all(
    `SELECT id, coalesce((SELECT name FROM sqlite_schema WHERE type = 'table' AND name = "table" COLLATE NOCASE), "table") AS target, "from", "to"
     FROM pragma_foreign_key_list(?) ORDER BY id DESC, seq`,
    name,
  ) as { id: number; target: string; from: string; to: string | null }[];
  const keys = new Map<number, ForeignKey>();
  for (const { id, target, from, to } of parts) {
    if (!keys.has(id)) keys.set(id, { columns: [], target, targetColumns: [] });
    keys.get(id)!.columns.push(from);
    if (to !== null) keys.get(id)!.targetColumns.push(to);
  }
  return [...new Map([...keys.values()].map((key) => [JSON.stringify(key), key])).values()];
}

function readTable(database: Database, name: string, table: RecordTable, mostRows: number, reading: Reading): void {
  const declared = database.all('SELECT name, pk FROM pragma_table_xinfo(?)', name) as { name: string; pk: number }[];
  table.primaryKey = declared
    .filter(({ pk }) => pk > 0)
    .sort((a, b) => a.pk - b.pk)
    .map((column) => column.name);
  table.startFile(reading.draft.files.length - 1);
  const columns = declared.map((column) => table.columnToFill(column.name));
  const aliases = declared.map((_, at) => `c${at}`);
  // Blobs of up to 16 bytes are often UUIDs that serve as keys. Longer ones are never fetched.
  const selected = declared.map((column, at) => {
    const cell = quoted(column.name);
    return `CASE WHEN typeof(${cell}) <> 'blob' THEN ${cell} WHEN length(${cell}) <= 16 THEN lower(hex(${cell})) ELSE x'00' END AS ${aliases[at]}`;
  });
  const withBlobs = new Set<string>();
  const statement = database.prepare(`SELECT ${selected.join(', ')} FROM ${quoted(name)}`);
  try {
    for (const row of statement.iterate()) {
      if ((table.isPartial = table.rows === mostRows)) break;
      for (let at = 0; at < columns.length; at++) {
        const value = row[aliases[at]!];
        if (value instanceof Uint8Array) withBlobs.add(columns[at]!.name);
        else pushScalar(columns[at]!, table.rows, value);
      }
      reading.statements++;
      if (++table.rows % rowsBetweenReports === 0) reading.onStoredBytes(0);
    }
  } finally {
    statement.finalize();
  }
  if (withBlobs.size > 0) reading.warn(`binary cells of ${name} were left out: ${[...withBlobs].join(', ')}`);
  if (table.rows === 0) reading.warn(`the table ${name} has no rows`);
}

function quoted(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}
