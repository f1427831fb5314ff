import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { TextColumn } from '../../src-main/import/draft/TextColumn.js';
import { writeParquet } from '../../src-main/store/kuzu/writeParquet.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

test.each(['forwards', 'backwards'] as const)('another reader finds every row of several groups, %s', async (order) => {
  const numbers = Array.from({ length: 2 ** 17 + 11 }, (_, row) => 2 ** 32 - 1 - row);
  const textOf = (number: number) => (number % 3 === 0 ? null : `é${number}`);
  const texts = new TextColumn();
  for (const number of numbers) texts.push(textOf(number) ?? '');
  const path = join(temporaryFolder(), 'table.parquet');
  const size = writeParquet(
    path,
    [
      { name: 'number', type: 'INT64', values: numbers },
      { name: 'text', type: 'STRING', values: texts.view() },
    ],
    order,
  );

  const file = Uint8Array.from(readFileSync(path)).buffer;
  const found = (await parquetReadObjects({ file })).map(({ number, text }) => `${number} ${text}`);
  const expected = (order === 'forwards' ? numbers : numbers.toReversed()).map(
    (number) => `${number} ${textOf(number)}`,
  );
  expect(found.join() === expected.join()).toBe(true);
  expect(size).toBe(file.byteLength);
});
