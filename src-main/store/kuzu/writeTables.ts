import { statSync } from 'node:fs';
import { join } from 'node:path';
import { aliasSeparator, type GraphTables } from '../GraphTables.js';
import { CsvWriter } from './CsvWriter.js';

/** Part of the stored format: a change needs a new format number in the manifest. */
export const schema = [
  `CREATE NODE TABLE Node(number INT64 PRIMARY KEY, id STRING, name STRING, aliases STRING, description STRING, kind UINT8)`,
  `CREATE NODE TABLE Relation(number INT64 PRIMARY KEY, id STRING, name STRING, aliases STRING, triples INT64, bookkeeping UINT8, searched UINT8)`,
  `CREATE NODE TABLE SourceFile(number INT64 PRIMARY KEY, name STRING, format STRING, triples INT64, addedAt STRING)`,
  `CREATE REL TABLE Fact(FROM Node TO Node, relation UINT32, file UINT16)`,
];

/**
 * Nodes go in backwards. Kùzu gives each group of nodes as much disk and time as the fullest group before it took, and
 * hubs have low numbers, since an import meets them early. A node's number and its offset in Kùzu add up to the last number.
 */
const tableWriters = {
  Node({ nodes }: GraphTables, csv: CsvWriter): void {
    for (let node = nodes.kinds.length - 1; node >= 0; node--) {
      csv.number(node);
      csv.cell(nodes.ids, node);
      csv.cell(nodes.names, node);
      csv.cell(nodes.aliases, node);
      csv.cell(nodes.descriptions, node);
      csv.number(nodes.kinds[node]!);
      csv.endRow();
    }
  },
  Relation({ relations }: GraphTables, csv: CsvWriter): void {
    relations.forEach(({ id, name, aliases, triples, bookkeeping, searched }, number) => {
      csv.number(number);
      for (const text of [id, name, aliases.join(aliasSeparator)]) csv.text(text);
      for (const value of [triples, bookkeeping, searched]) csv.number(Number(value));
      csv.endRow();
    });
  },
  SourceFile({ files }: GraphTables, csv: CsvWriter): void {
    files.forEach(({ name, format, triples, addedAt }, number) => {
      csv.number(number);
      csv.text(name);
      csv.text(format);
      csv.number(triples);
      csv.text(addedAt);
      csv.endRow();
    });
  },
  Fact({ triples: { heads, relations, tails, files } }: GraphTables, csv: CsvWriter): void {
    for (let triple = 0; triple < heads.length; triple++) {
      csv.number(heads[triple]!);
      csv.number(tails[triple]!);
      csv.number(relations[triple]!);
      csv.number(files[triple]!);
      csv.endRow();
    }
  },
};

export type TableName = keyof typeof tableWriters;

export const tableNames = Object.keys(tableWriters) as TableName[];

export function csvFile(folder: string, table: TableName): string {
  return join(folder, `${table}.csv`);
}

/** Writes each table's rows as CSV, and returns their size in bytes. */
export function writeTables(folder: string, tables: GraphTables): number {
  for (const table of tableNames) CsvWriter.write(csvFile(folder, table), (csv) => tableWriters[table](tables, csv));
  return tableNames.reduce((bytes, table) => bytes + statSync(csvFile(folder, table)).size, 0);
}
