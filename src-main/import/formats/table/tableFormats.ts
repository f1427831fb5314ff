import type { OpenedFile } from '../../input/OpenedFile.js';
import { isZip } from '../../input/zipEntries.js';
import type { Format, OpenContext, Part } from '../Format.js';
import { delimitedTable } from './delimitedTable.js';
import { stemOf, type Table } from './Table.js';
import { tablePart } from './tablePart.js';
import { withPartitions } from './withPartitions.js';

export const parquet: Format = {
  id: 'parquet',
  name: 'Parquet',
  matches: (file) => file.isParquet,
  async open(file, context) {
    const { parquetTable } = await import('./parquetTable.js');
    return [
      tablePart(
        withPartitions({ ...(await parquetTable(file)), path: await pathOf(file) }),
        context.optionsFor(file.name),
      ),
    ];
  },
};

export const xlsx: Format = {
  id: 'xlsx',
  name: 'Excel workbook (xlsx)',
  matches: (file) => isZip(file.magic),
  async open(file, context) {
    const { workbookTables } = await import('./workbookTables.js');
    const options = context.optionsFor(file.name);
    return (await workbookTables(file)).map((table) =>
      tablePart(table, { ...options, ...context.optionsFor(table.name) }),
    );
  },
};

export const delimited: Format = {
  id: 'delimited',
  name: 'CSV, TSV or other delimited text',
  aliases: ['csv', 'tsv'],
  matches: (file) => file.encoding !== null && !/^\s*<(\?xml|!doctype|html)/i.test(file.sample),
  open: openDelimited,
};

async function pathOf(file: OpenedFile): Promise<string | undefined> {
  return file.compression === null ? String(await file.seekable()).replaceAll('\\', '/') : undefined;
}

export function isHeaderFile(name: string): boolean {
  return /(^|[_.-])headers?($|[_.-])/i.test(stemOf(name));
}

/** neo4j-admin lets a header stand in a file of its own: `movies-header.csv` for `movies-part1.csv`. */
async function openDelimited(file: OpenedFile, context: OpenContext): Promise<Part[]> {
  const options = context.optionsFor(file.name);
  let table: Table = { ...delimitedTable(file, options.delimiter), path: await pathOf(file) };
  const folder = file.name.slice(0, file.name.lastIndexOf('/') + 1);
  if (isHeaderFile(file.name) && table.sample.length === 1) {
    context.headerFiles.set(folder + stemOf(file.name).replace(/[_.-]?headers?[_.-]?/i, ''), table.sample[0]!);
    return [];
  }
  const [owner] = [...context.headerFiles.keys()]
    .filter((start) => file.name.startsWith(start))
    .sort((a, b) => b.length - a.length);
  const columnNames = owner === undefined ? undefined : context.headerFiles.get(owner);
  const [first = []] = table.sample;
  if (columnNames && fits(columnNames, first) && options.header !== false && !/:(START_)?ID\b/.test(first.join())) {
    table = { ...table, columnNames: first.map((_, column) => columnNames[column] ?? '') };
  }
  return [tablePart(withPartitions(table), options)];
}

/** Either line may end with a delimiter. */
function fits(headers: string[], row: string[]): boolean {
  return [...headers.slice(row.length), ...row.slice(headers.length)].every((cell) => cell === '');
}
