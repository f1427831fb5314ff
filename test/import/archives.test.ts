import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rewinder } from '../../src-main/import/input/Rewinder.js';
import { parquetOf, tarOf } from './support/binaryFiles.js';
import { examples } from './support/examples.js';
import { factsOf, importFiles } from './support/importFiles.js';

const archive = tarOf({ 'a.tsv': 'Ada\tknows\tBo\n', 'b.tsv': 'Bo\tknows\tCy\n' });

test('a Parquet file is read from inside a compressed tar', async () => {
  const files = { 'g.parquet': parquetOf({ h: ['Ada'], r: ['knows'], t: ['Bo'] }) };
  expect(await factsOf({ 'g.tgz': gzipSync(tarOf(files)) })).toEqual(['Ada | knows | Bo']);
});

test.each([
  ['between two files', 1024],
  ['in a header', 1100],
])('a tar that is cut off %s keeps what came before, and says so', async (_, length) => {
  const files = { 'g.tar': archive.subarray(0, length) };
  const { facts, report } = await importFiles(files);
  expect(facts).toEqual(['Ada | knows | Bo']);
  expect(report.warnings.join()).toMatch(/g\.tar\/\(the rest\): the archive is cut off/);
  await expect(importFiles(files, { strict: true })).rejects.toThrow('cut off');
});

test.each(['xz in two streams', 'Zstandard in two frames'])(
  '%s, cut anywhere in the second, says so',
  async (example) => {
    const [name, bytes] = Object.entries(examples[example]!)[0] as [string, Buffer];
    const second = bytes.indexOf(bytes.subarray(0, 4), 4);
    for (let length = second + 1; length < bytes.length; length += 7) {
      const { facts, report } = await importFiles({ [name]: bytes.subarray(0, length) });
      expect(facts, `${length} bytes`).toContain('Ada Lovelace | knows | Émile Zola');
      expect(report.problems[0]?.reason, `${length} bytes`).toMatch(/cut off or damaged/);
    }
  },
);

test.each(['xz in two streams', 'Zstandard in two frames'])(
  '%s with a changed letter fails its checksum',
  async (example) => {
    const [name, bytes] = Object.entries(examples[example]!)[0] as [string, Buffer];
    const changed = Buffer.from(bytes.toString('latin1').replace('Paris', 'Parts'), 'latin1');
    expect((await factsOf({ [name]: changed })).at(-1)).toMatch(/SKIPPED.*cut off or damaged/);
  },
);

test('an archive inside an archive is named', async () => {
  await expect(importFiles({ 'g.tar': tarOf({ 'inner.tar': archive }) })).rejects.toThrow(
    'an archive inside an archive',
  );
});

test('a rewinder gives the right bytes in any order, and starts again only for a place far back', async () => {
  const megabyte = 2 ** 20;
  const pieces = Array.from({ length: 24 }, (_, at) => Buffer.alloc(megabyte, at));
  let starts = 0;
  const rewinder = new Rewinder(async function* () {
    starts++;
    yield* pieces;
  });
  const read = async (start: number, length: number) => {
    const bytes: number[] = [];
    for await (const piece of rewinder.read(start, length)) bytes.push(...piece);
    return bytes;
  };
  for (const at of [0, 5, 1, 23, 10]) await read(at * megabyte, 1);
  expect(starts).toBe(1);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 23 }), async (at) => {
      expect(await read(at * megabyte - 1, 3)).toEqual([at - 1, at, at]);
    }),
    { seed: 1, numRuns: 50 },
  );
  expect(await read(24 * megabyte - 1, 5)).toEqual([23]);
});
