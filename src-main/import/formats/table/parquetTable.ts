import {
  asyncBufferFromFile,
  type AsyncBuffer,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { FragError } from '../../../api/FragError.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import { scalarText } from '../scalarText.js';
import { ArrayRow, sampleRows, type Table } from './Table.js';

// A row group is decoded whole, so this only bounds how many rows are objects at once.
const rowsAtOnce = 500_000;
const previewRows = 10_000;

export async function parquetTable(file: OpenedFile): Promise<Table> {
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
  const columns = parquetSchema(metadata)
    .children.map(({ element }) => element.name)
    .filter((name) => !/embedding|^__index_level/i.test(name));
  const total = Number(metadata.num_rows);

  async function rowsOf(rowStart: number, rowEnd: number): Promise<unknown[][]> {
    const records = await explained(
      parquetReadObjects({ file: buffer, metadata, columns, compressors, rowStart, rowEnd }),
    );
    return records.map((record) => columns.map((name) => record[name] as unknown));
  }

  return {
    name: file.name,
    format: 'parquet',
    delimiter: null,
    columnNames: columns,
    sample: (await rowsOf(0, Math.min(total, sampleRows))).map((row) => row.map(scalarText)),
    async read(reading, _shape, onRow): Promise<void> {
      let start = 0;
      for (const group of metadata.row_groups) {
        for (const groupEnd = start + Number(group.num_rows); start < groupEnd;) {
          const end = Math.min(groupEnd, start + (reading.isPreview ? previewRows : rowsAtOnce));
          const bytes = (file.bytes * (end - start)) / total;
          for (const cells of await rowsOf(start, end)) onRow(new ArrayRow(cells, ++start));
          if (reading.isPreview && end >= previewRows) return;
          start = end;
          reading.onStoredBytes(bytes);
        }
      }
    },
  };
}
