import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { loadKuzu } from '../../src-main/store/kuzu/loadKuzu.js';
import { openDatabase } from '../../src-main/store/kuzu/openDatabase.js';
import { readDatabase } from '../../src-main/store/kuzu/readDatabase.js';
import { writeDatabase } from '../../src-main/store/kuzu/writeDatabase.js';
import { readTables } from '../../src-main/store/readTables.js';
import { buildSnapshot } from '../../src-main/store/snapshot/buildSnapshot.js';
import { snapshotFile } from '../../src-main/store/snapshot/snapshotLayout.js';
import { writeSnapshot } from '../../src-main/store/snapshot/writeSnapshot.js';
import { writeGraph } from '../../src-main/store/writeGraph.js';
import { tablesOf } from '../support/tablesOf.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { hostileText, plain } from './fixtures.js';

test('hostile text comes back exactly, from Kùzu and from the snapshot', async () => {
  // Thousands of rows, so that every kind of character falls on a boundary of Kùzu's read buffer.
  const rows = fc.sample(fc.tuple(hostileText, hostileText, hostileText), { seed: 1, numRuns: 8000 });
  const tables = tablesOf(
    rows.map(([head, , tail], row) => [head, rows[row % 300][1], tail]),
    {
      aliases: Object.fromEntries(rows.map(([head, alias]) => [head, [`a${alias}`, '"']])),
      descriptions: Object.fromEntries(rows.map(([, text, tail]) => [tail, text])),
      bookkeeping: [rows[7][1]],
    },
  );
  tables.files.push({ name: 'it\'s "two",\n.csv', format: '', triples: 9, addedAt: 'today' });
  tables.triples.files.fill(1, 100, 5000);
  const folder = temporaryFolder();
  await writeGraph(folder, tables);

  const fromKuzu = await readDatabase(folder);
  expect(plain(fromKuzu)).toEqual(plain(tables));
  expect(plain(await readTables(folder))).toEqual(plain(tables));

  const rebuilt = temporaryFolder();
  await writeSnapshot(rebuilt, buildSnapshot(fromKuzu));
  expect(readFileSync(snapshotFile(rebuilt)).equals(readFileSync(snapshotFile(folder)))).toBe(true);
});

test('a literal of several megabytes is stored whole', async () => {
  const tables = tablesOf([['book', 'text', `"${'"ab\n'.repeat(800_000)}"`]]);
  const folder = temporaryFolder();
  await writeGraph(folder, tables);
  expect(plain(await readDatabase(folder))).toEqual(plain(tables));
});

test.each([
  ['no triples', []],
  ['one loop', [['a', 'r', 'a']]],
])('a graph of %s is stored', async (_, triples) => {
  const folder = temporaryFolder();
  await writeGraph(folder, tablesOf(triples));
  expect(plain(await readDatabase(folder))).toEqual(plain(tablesOf(triples)));
  expect(plain(await readTables(folder))).toEqual(plain(tablesOf(triples)));
});

test('the folder may have any name, and holds only the database, the schema and the snapshot', async () => {
  const onlyOnPosix = process.platform === 'win32' ? '' : '*?\\"';
  const folder = join(temporaryFolder(), `Zoë's 図 [1] 100%; (a,b) ${onlyOnPosix}x`);
  mkdirSync(folder);
  const tables = tablesOf([['a', 'r', 'b']]);
  await writeGraph(folder, tables);
  expect(plain(await readDatabase(folder))).toEqual(plain(tables));
  expect(readdirSync(folder).sort()).toEqual([
    'graph.kuzu',
    expect.stringMatching(/^schema-\d+\.json$/),
    'snapshot-1.bin',
  ]);
});

test("a failure of Kùzu's COPY fails the write", async () => {
  const tables = tablesOf([['a', 'r', 'b']]);
  tables.triples.tails[0] = 5;
  await expect(writeGraph(temporaryFolder(), tables)).rejects.toThrow(/primary key/);
});

test('on Windows, Kùzu reaches a folder that is not ASCII through a link', async () => {
  const folder = join(temporaryFolder(), 'Владимир');
  mkdirSync(folder);
  loadKuzu();
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  await writeGraph(folder, tablesOf([['a', 'r', 'b']]));
  const database = await openDatabase(folder);
  expect(database.folder).toMatch(/^[ -~]+$/);
  expect(realpathSync(database.folder)).toBe(realpathSync(folder));
  expect(await database.all('MATCH ()-[f:Fact]->() RETURN count(*) AS facts')).toEqual([{ facts: 1 }]);
  await database.close();
  expect([existsSync(database.folder), readdirSync(folder).length]).toEqual([false, 3]);
});

test('a buffer pool that proves too small is enlarged', async () => {
  const tables = tablesOf(Array.from({ length: 20_000 }, (_, row) => [`head ${row}`, 'r', `tail ${row % 7}`]));
  const folder = temporaryFolder();
  const meanwhile = vi.fn(async () => {});
  await writeDatabase(folder, tables, meanwhile, 8 * 2 ** 20);
  expect(plain(await readDatabase(folder))).toEqual(plain(tables));
  expect(meanwhile).toHaveBeenCalledOnce();
});
