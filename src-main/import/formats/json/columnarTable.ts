import { type OpenedFile, unobserved } from '../../input/OpenedFile.js';
import { scalarText } from '../scalarText.js';
import { edgeColumns } from '../table/edgeColumns.js';
import { ArrayRow, sampleRows, type Table } from '../table/Table.js';
import { isAdjacencyMap } from './nestedGraphs.js';
import { isObject, type JsonObject, splitJson, splitJsonSample } from './splitJson.js';

/** A data frame as pandas writes it: a list or map for each column, or `columns` beside `data`. */
export function isColumnar(file: OpenedFile): boolean {
  const [, key = '', start] = /^\s*\{\s*"([^"]+)"\s*:\s*(\{\s*"\d+"\s*:\s*["\d]|\[\s*["\d])/.exec(file.sample) ?? [];
  if (start === undefined) return false;
  const { head, tail, typeRequired } = edgeColumns([key]);
  if (key === 'columns' || head !== undefined || tail !== undefined || typeRequired) return true;
  // Any other frame is known by its columns, which are equally long and hold no objects.
  const lengths = new Set<number>();
  let columns = 0;
  splitJsonSample(file, {
    descends: (path) => path.length === 0,
    record(value) {
      const cells = typeof value === 'object' && value !== null ? Object.entries(value) : [];
      lengths.add(cells.every(([row, cell]) => /^\d+$/.test(row) && !isObject(cell)) ? cells.length : 0);
      columns++;
    },
  });
  if (lengths.size > 1 || lengths.has(0) || isAdjacencyMap(file)) return false;
  return file.sampleIsWhole ? columns > 1 : start.startsWith('{');
}

/** No row is whole before the last column, so this reads the file into memory. */
export async function columnarTable(
  file: OpenedFile,
  refuse: (line: number | null, reason: string) => never,
): Promise<Table> {
  const root = new Map<string, unknown>();
  await splitJson(
    file,
    { ...unobserved, line: null, skip: refuse },
    { descends: (path) => path.length === 0, record: (value, [key]) => root.set(key ?? '', value) },
  );
  const itemsOf = (value: unknown): unknown[] => Object.values((value ?? []) as JsonObject);
  const isSplit = root.has('columns') && root.has('data');
  const columns = [...root.values()].map(itemsOf);
  const rows = isSplit
    ? itemsOf(root.get('data')).map(itemsOf)
    : (columns[0] ?? []).map((_, row) => columns.map((cells) => cells[row]));
  return {
    name: file.name,
    format: 'json',
    delimiter: null,
    columnNames: isSplit ? itemsOf(root.get('columns')).map(scalarText) : [...root.keys()],
    sample: rows.slice(0, sampleRows).map((row) => row.map(scalarText)),
    read(reading, _shape, onRow): Promise<void> {
      for (const row of rows) onRow(new ArrayRow(row, null));
      reading.onStoredBytes(file.bytes);
      return Promise.resolve();
    },
  };
}
