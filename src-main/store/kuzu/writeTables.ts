import { join } from 'node:path';
import { aliasSeparator, type GraphTables, type StringColumn } from '../GraphTables.js';
import { type ParquetColumn, writeParquet } from './writeParquet.js';

/** Part of the stored format: a change needs a new format number in the manifest. */
export const schema = [
  `CREATE NODE TABLE Node(number INT64 PRIMARY KEY, id STRING, name STRING, aliases STRING, description STRING, kind UINT8)`,
  `CREATE NODE TABLE Relation(number INT64 PRIMARY KEY, id STRING, name STRING, aliases STRING, triples INT64, bookkeeping UINT8, searched UINT8)`,
  `CREATE NODE TABLE SourceFile(number INT64 PRIMARY KEY, name STRING, format STRING, triples INT64, addedAt STRING)`,
  `CREATE REL TABLE Fact(FROM Node TO Node, relation UINT32, file UINT16)`,
];

const tableColumns = {
  Node: ({ nodes }: GraphTables): ParquetColumn[] => [
    rowNumbers(nodes.kinds.length),
    { name: 'id', type: 'STRING', values: nodes.ids },
    { name: 'name', type: 'STRING', values: nodes.names },
    { name: 'aliases', type: 'STRING', values: nodes.aliases },
    { name: 'description', type: 'STRING', values: nodes.descriptions },
    { name: 'kind', type: 'UINT8', values: nodes.kinds },
  ],
  Relation: ({ relations }: GraphTables): ParquetColumn[] => [
    rowNumbers(relations.length),
    { name: 'id', type: 'STRING', values: texts(relations, ({ id }) => id) },
    { name: 'name', type: 'STRING', values: texts(relations, ({ name }) => name) },
    { name: 'aliases', type: 'STRING', values: texts(relations, ({ aliases }) => aliases.join(aliasSeparator)) },
    { name: 'triples', type: 'INT64', values: relations.map(({ triples }) => triples) },
    { name: 'bookkeeping', type: 'UINT8', values: relations.map(({ bookkeeping }) => Number(bookkeeping)) },
    { name: 'searched', type: 'UINT8', values: relations.map(({ searched }) => Number(searched)) },
  ],
  SourceFile: ({ files }: GraphTables): ParquetColumn[] => [
    rowNumbers(files.length),
    { name: 'name', type: 'STRING', values: texts(files, ({ name }) => name) },
    { name: 'format', type: 'STRING', values: texts(files, ({ format }) => format) },
    { name: 'triples', type: 'INT64', values: files.map(({ triples }) => triples) },
    { name: 'addedAt', type: 'STRING', values: texts(files, ({ addedAt }) => addedAt) },
  ],
  Fact: ({ triples }: GraphTables): ParquetColumn[] => [
    { name: 'head', type: 'INT64', values: triples.heads },
    { name: 'tail', type: 'INT64', values: triples.tails },
    { name: 'relation', type: 'UINT32', values: triples.relations },
    { name: 'file', type: 'UINT16', values: triples.files },
  ],
};

export type TableName = keyof typeof tableColumns;

export const tableNames = Object.keys(tableColumns) as TableName[];

export function tableFile(folder: string, table: TableName): string {
  return join(folder, `${table}.parquet`);
}

/**
 * Writes each table's rows for Kùzu to copy, and returns their size in bytes.
 *
 * Nodes go in backwards. Kùzu gives each group of nodes as much disk and time as the fullest group before it took, and
 * hubs have low numbers, since an import meets them early. A node's number and its offset in Kùzu add up to the last number.
 */
export function writeTables(folder: string, tables: GraphTables): number {
  return tableNames
    .map((table) =>
      writeParquet(tableFile(folder, table), tableColumns[table](tables), table === 'Node' ? 'backwards' : 'forwards'),
    )
    .reduce((sum, bytes) => sum + bytes);
}

function rowNumbers(count: number): ParquetColumn {
  const values = new Uint32Array(count);
  for (let row = 0; row < count; row++) values[row] = row;
  return { name: 'number', type: 'INT64', values };
}

function texts<Row>(rows: Row[], textOf: (row: Row) => string): StringColumn {
  const pieces = rows.map((row) => Buffer.from(textOf(row)));
  const offsets = new Uint32Array(pieces.length + 1);
  pieces.forEach(({ length }, row) => (offsets[row + 1] = offsets[row]! + length));
  return { bytes: Buffer.concat(pieces), offsets };
}
