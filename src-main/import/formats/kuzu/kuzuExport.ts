import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { type Format, type OpenContext, type Part, Stage } from '../Format.js';
import { delimitedTable } from '../table/delimitedTable.js';
import { planTable, type TablePlan } from '../table/planTable.js';
import { recordRows } from '../table/recordRows.js';
import type { Table } from '../table/Table.js';
import { describeTable, readRows } from '../table/tablePart.js';
import type { KuzuFile } from './findKuzuExports.js';

/** The data files of a folder that `EXPORT DATABASE` wrote. Its scripts give their columns and keys. */
export const kuzuExport: Format = {
  id: 'kuzu',
  name: 'Kùzu export',
  matches: (file, context) => context.kuzuFiles.has(file.name),
  open: openDataFile,
};

async function openDataFile(file: OpenedFile, context: OpenContext): Promise<Part[]> {
  const described = context.kuzuFiles.get(file.name);
  const part = { name: file.name, format: 'kuzu', stage: Stage.records };
  if (!described) {
    const problem = 'import the whole folder of a Kùzu export, with its schema.cypher and copy.cypher';
    return [{ ...part, table: null, problem, read: () => Promise.resolve() }];
  }
  const { properties, ends, header, delimiter } = described;
  const stored = file.isParquet
    ? await (await import('../table/parquetTable.js')).parquetTable(file, true)
    : delimitedTable(file, delimiter);
  const table = { ...stored, columnNames: [...(ends ? endColumns(ends) : []), ...properties] };
  const leadingRows = header && !file.isParquet ? 1 : 0;
  const plan = { ...planTable(table, { format: 'records' }), leadingRows, rows: table.sample.slice(leadingRows) };
  return [
    {
      ...part,
      table: describeTable(plan, table.delimiter),
      read: (reading) => readDataFile(table, plan, described, reading),
    },
  ];
}

async function readDataFile(table: Table, plan: TablePlan, described: KuzuFile, reading: Reading): Promise<void> {
  const { ends, primaryKey, numbers } = described;
  const records = reading.session.records.add(described.table, table.name);
  records.declaresAllLinks = true;
  if (primaryKey !== undefined) records.primaryKey = [primaryKey];
  if (ends) {
    records.edgesOf = described.table;
    records.foreignKeys = endColumns(ends).map((column, at) => ({
      columns: [column],
      target: ends[at]!,
      targetColumns: [],
    }));
  }
  try {
    await readRows(table, plan, reading, recordRows(plan, records, reading, { mayHaveSummaries: false }));
  } finally {
    records.isPartial = reading.isPartial;
    for (const column of records.columns) column.hasNumbers ||= numbers.includes(column.name);
  }
}

function endColumns([from, to]: [string, string]): string[] {
  return [`FROM ${from}`, `TO ${to}`];
}
