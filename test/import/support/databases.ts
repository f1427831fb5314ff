import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { importSources } from '../../../src-main/api/importing.js';
import { previewImport } from '../../../src-main/import/previewImport.js';
import { writeFiles } from './importFiles.js';

export type Cell = string | number | null;

export interface SqlTable {
  name: string;
  columns: string[];
  rows: Cell[][];
  keys: { columns: string[]; target: string; targetColumns: string[] }[];
}

/** The bytes of a SQLite file that this script makes. */
export function databaseOf(script: string) {
  const folder = mkdtempSync(join(tmpdir(), 'frag-test-'));
  const database = new sqlite.Database(join(folder, 'made.db'));
  try {
    database.exec(`PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF; PRAGMA page_size = 512; ${script}`);
    return readFileSync(join(folder, 'made.db'));
  } finally {
    database.close();
    rmSync(folder, { recursive: true });
  }
}

export function databasesIn(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.sqlite'))
    .sort()
    .map((file) => join(folder, file));
}

/** A database's content by plain SQL, apart from the importer. */
export function tablesOf(path: string, scratch: string): SqlTable[] {
  const copy = join(mkdtempSync(join(scratch, 'db-')), 'copy');
  copyFileSync(path, copy);
  const database = new sqlite.Database(copy);
  const all = (sql: string, value?: string) => database.all(sql, value) as Record<string, Cell>[];
  const names = all(`SELECT name FROM sqlite_schema WHERE type = 'table'`).map(({ name }) => String(name));
  const columnsOf = (name: string) => all('SELECT name FROM pragma_table_info(?)', name).map((row) => String(row.name));
  const spelt = (known: string[], name: Cell) => known.find((one) => one.toLowerCase() === String(name).toLowerCase())!;
  const tables = names.map((name) => {
    const columns = columnsOf(name);
    const parts = all('SELECT * FROM pragma_foreign_key_list(?)', name);
    const keys = [...new Set(parts.map(({ id }) => id))].map((id) => {
      const own = parts.filter((part) => part.id === id);
      const target = spelt(names, own[0]!.table!);
      return {
        columns: own.map((part) => spelt(columns, part.from!)),
        target,
        targetColumns: own.map((part) => spelt(columnsOf(target), part.to!)),
      };
    });
    return {
      name,
      columns,
      keys,
      rows: all(`SELECT * FROM "${name}"`).map((row) => columns.map((column) => row[column]!)),
    };
  });
  database.close();
  return tables;
}

export function csvOf({ columns, rows }: Pick<SqlTable, 'columns' | 'rows'>) {
  const cell = (value: Cell) =>
    /[",\n\r]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : (value ?? '');
  return [columns, ...rows].map((row) => `${row.map(cell).join(',')}\n`).join('');
}

/** Writes a database out as bare CSV files, and holds the links that an import infers against the declared ones. */
export async function compareKeys(path: string, scratch: string) {
  const tables = tablesOf(path, scratch).filter(({ rows }) => rows.length > 0);
  const { folder } = writeFiles(
    Object.fromEntries(tables.map((table) => [`${table.name}.csv`, csvOf(table)])),
    scratch,
  );
  const preview = async (source: string) =>
    (await previewImport({ ...importSources.parse({ paths: [source] }), whole: true })).tables;
  const [fromDatabase, fromCsv] = [await preview(path), await preview(folder)];
  const kindOf = (shown: typeof fromCsv, name: string) => shown.find((table) => table.name === name)?.kind;

  const inferred = fromCsv.flatMap(({ name, columns }) =>
    columns.flatMap((column) =>
      column.target ? [`${name}.${column.name} > ${column.target.table}.${column.target.column}`] : [],
    ),
  );
  // A key with no cells gives no edges either way.
  const declared = tables.flatMap(({ name, columns, rows, keys }) =>
    keys
      .filter((key) => rows.some((row) => row[columns.indexOf(key.columns[0]!)] !== null))
      .map((key) => ({
        parts: key.columns.map((column, at) => `${name}.${column} > ${key.target}.${key.targetColumns[at]}`),
        sameKind: kindOf(fromDatabase, name) === kindOf(fromCsv, name),
      })),
  );
  const found = declared.filter(({ parts }) => parts.every((part) => inferred.includes(part)));
  return {
    declared: declared.length,
    missed: declared.filter((key) => !found.includes(key)).map(({ parts }) => parts.join(' & ')),
    /** Found, but in a table whose rows are edges in the one graph and things in the other. */
    reshaped: found.filter(({ sameKind }) => !sameKind).map(({ parts }) => parts.join(' & ')),
    inferred: inferred.length,
    undeclared: inferred.filter((link) => !declared.some(({ parts }) => parts.includes(link))),
    notRecords: tables.filter(({ name }) => !kindOf(fromCsv, name)).map(({ name }) => name),
  };
}
