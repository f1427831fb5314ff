import {
  asyncBufferFromFile,
  type AsyncBuffer,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaTree,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { FragError } from '../../../api/FragError.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import { scalarText } from '../scalarText.js';
import { arrowDurations, valueReader } from './parquetValues.js';
import { ArrayRow, sampleRows, type Table } from './Table.js';

// A row group is decoded whole, so this only bounds how many rows are objects at once.
const rowsAtOnce = 500_000;
const previewRows = 10_000;

/** With `allColumns`, something else knows the columns by their positions. */
export async function parquetTable(file: OpenedFile, allColumns = false): Promise<Table> {
  const explained = <Result>(work: Promise<Result>): Promise<Result> =>
    work.catch((error: unknown) => {
      const detail = error instanceof Error ? ` (${error.message})` : '';
      throw new FragError('bad-file', `${file.name}: the Parquet file is cut off or damaged${detail}.`, {
        cause: error,
      });
    });
  const source = await file.seekable();
  const buffer: AsyncBuffer =
    typeof source === 'string'
      ? await asyncBufferFromFile(source)
      : { byteLength: source.length, slice: (start, end) => new Uint8Array(source.subarray(start, end)).buffer };
  const metadata = await explained(parquetMetadataAsync(buffer));
  // Embeddings can be most of a file, and pandas adds its index as a column.
  const { children } = await explained(Promise.resolve(metadata).then(parquetSchema));
  const isVector = ({ element, children }: SchemaTree): boolean =>
    /embedding/i.test(element.name) && children.length > 0;
  const kept = children.filter(
    (child) => allColumns || !(isVector(child) || child.element.name.startsWith('__index_level')),
  );
  const columns = kept.map(({ element }) => element.name);
  const durations = arrowDurations(metadata);
  const readers = kept.map(({ element }) => valueReader(element, durations));
  const total = Number(metadata.num_rows);

  async function rowsOf(rowStart: number, rowEnd: number): Promise<unknown[][]> {
    let rows: unknown[][] = [];
    await parquetRead({
      file: buffer,
      metadata,
      columns,
      compressors,
      rowStart,
      rowEnd,
      onComplete: (read) => (rows = read),
    });
    for (const row of rows) {
      for (let at = 0; at < row.length; at++)
        if (row[at] !== null && row[at] !== undefined) row[at] = readers[at]!(row[at]);
    }
    return rows;
  }

  return {
    name: file.name,
    format: 'parquet',
    delimiter: null,
    columnNames: columns,
    sample: (await explained(rowsOf(0, Math.min(total, sampleRows)))).map((row) => row.map(scalarText)),
    async read(reading, _shape, onRow): Promise<void> {
      const isCut = total > previewRows && !reading.takesAllOf(5 * file.bytes);
      let start = 0;
      for (const group of metadata.row_groups) {
        for (const groupEnd = start + Number(group.num_rows); start < groupEnd;) {
          const end = Math.min(groupEnd, start + (isCut ? previewRows : rowsAtOnce));
          const bytes = (file.bytes * (end - start)) / total;
          for (const cells of await explained(rowsOf(start, end))) onRow(new ArrayRow(cells, ++start));
          if ((reading.isPartial = isCut && end >= previewRows)) return;
          start = end;
          reading.onStoredBytes(bytes);
        }
      }
    },
  };
}
