import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { GraphLibrary } from '../../src-main/store/GraphLibrary.js';
import { databaseFile } from '../../src-main/store/kuzu/KuzuDatabase.js';
import { openGraph } from '../../src-main/store/openGraph.js';
import { readTables } from '../../src-main/store/readTables.js';
import { snapshotFile } from '../../src-main/store/snapshot/snapshotLayout.js';
import { writeGraph } from '../../src-main/store/writeGraph.js';
import { tablesOf } from '../support/tablesOf.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { open, plain, store, triplesOf } from './fixtures.js';

const films = tablesOf(
  [
    ['Alien', 'director', 'Ridley Scott'],
    ['Alien', 'year', '"1979"'],
    ['Alien', 'sameAs', 'Q103569'],
  ],
  { bookkeeping: ['sameAs'] },
);
const books = tablesOf([['Emma', 'sameAs', 'Q223880']], { bookkeeping: ['sameAs'] });
const endpoint = { url: 'http://127.0.0.1:1/sparql', language: 'en', timeoutSeconds: 30 };

async function withFilms() {
  const home = temporaryFolder();
  const library = new GraphLibrary(home);
  await store(library, 'films', films);
  const stored = await library.get('films');
  const folder = dirname(stored.userFolder);
  return { home, library, stored, folder, data: stored.dataFolder!, manifest: join(folder, 'graph.json') };
}

const names = async (library: GraphLibrary) => (await library.list()).map(({ name }) => name);

describe('named graphs', () => {
  test('an import is listed with its counts, by another library too', async () => {
    const { home } = await withFilms();
    expect(await new GraphLibrary(home).details('films')).toMatchObject({
      triples: 3,
      entities: 3,
      relations: 3,
      problem: null,
      files: [{ name: 'test.tsv' }],
      relationList: [{ id: 'director' }, { id: 'year' }, { id: 'sameAs', searched: false }],
    });
  });

  test('any text is a name, in either Unicode form, and a rename moves nothing', async () => {
    const { home, library, stored } = await withFilms();
    await library.addRemote('FILMS', endpoint);
    let current = 'films';
    for (const name of ['../../etc', 'CON', '映画 🎬', '__proto__', 'cafe\u0301']) {
      await library.rename(current, name);
      await expect(library.get(current)).rejects.toMatchObject({
        code: 'not-found',
        message: expect.stringContaining('"FILMS"'),
      });
      expect((await library.get(name)).userFolder).toBe(stored.userFolder);
      current = name;
    }
    expect((await library.get('caf\u00e9')).revision).toBe(stored.revision);
    await expect(library.rename(current, 'FILMS')).rejects.toMatchObject({ code: 'already-exists' });
    expect(readdirSync(home).sort()).toEqual(['graphs', 'staging']);
  });

  test("replacing keeps the user's files and switches, and drops the old data", async () => {
    const { library, stored } = await withFilms();
    writeFileSync(join(stored.userFolder, 'labels'), 'mine');
    await library.setSearched('films', 'sameAs', true);
    expect((await library.get('films')).revision).not.toBe(stored.revision);
    await expect(library.setSearched('films', 'nothing', true)).rejects.toMatchObject({ code: 'not-found' });
    await expect(store(library, 'films', books, 'create')).rejects.toMatchObject({ code: 'already-exists' });

    await store(library, 'films', books);
    const graph = await open(library, 'films');
    expect(graph.source.relations).toMatchObject([{ id: 'sameAs', searched: true }]);
    expect(readFileSync(join(graph.stored.userFolder, 'labels'), 'utf8')).toBe('mine');
    expect(existsSync(stored.dataFolder!)).toBe(false);

    const fromOldEntry = await openGraph(library, stored, { memoryBudgetBytes: Infinity });
    expect(fromOldEntry.stored.revision).toBe(graph.stored.revision);
  });

  test('a folder that is copied in is a graph, whose name gives way to the older one', async () => {
    const { home, library, stored, folder } = await withFilms();
    const copy = join(home, 'graphs', 'other');
    cpSync(folder, copy, { recursive: true, filter: (path) => basename(path) !== 'user' });
    await library.sweep();
    expect(await names(library)).toEqual(['films', 'films (other)']);
    await library.rename('films (other)', 'copy');
    expect((await library.get('films')).key).toBe(stored.key);
    expect(readdirSync((await open(library, 'copy')).stored.userFolder)).toEqual([]);
  });

  test('a failed import changes nothing', async () => {
    const { home, library, stored } = await withFilms();
    for (const name of ['films', 'new']) {
      const failing = library.importGraph(name, { mode: 'replace' }, async (folder) => {
        writeFileSync(join(folder, 'half'), '');
        throw Object.assign(new Error('write failed'), { code: 'ENOSPC' });
      });
      await expect(failing).rejects.toMatchObject({
        code: 'storage',
        message: expect.stringContaining('disk is full'),
      });
    }
    expect(await library.list()).toEqual([stored.summary]);
    expect(readdirSync(join(home, 'staging'))).toEqual([]);
  });

  test('an addition to data that changed meanwhile is refused, not lost', async () => {
    const { home, library } = await withFilms();
    const adding = library.importGraph('films', { mode: 'add' }, async (folder, base) => {
      const tables = await readTables(base!);
      await store(new GraphLibrary(home), 'films', books);
      await writeGraph(folder, tables);
    });
    await expect(adding).rejects.toMatchObject({ code: 'busy' });
    expect((await library.get('films')).summary.triples).toBe(1);
  });

  test('of two that create one name at once, one wins', async () => {
    const home = temporaryFolder();
    const outcomes = await Promise.allSettled(
      [films, books].map((tables) => store(new GraphLibrary(home), 'g', tables, 'create')),
    );
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(await names(new GraphLibrary(home))).toEqual(['g']);
  });

  test.skipIf(process.platform === 'win32')('a graph that is open through Kùzu outlives its deletion', async () => {
    const { home, library, stored } = await withFilms();
    const graph = await open(library, 'films', 0);
    await library.delete('films');
    expect([readdirSync(join(home, 'graphs')), readdirSync(join(home, 'staging'))]).toEqual([[], []]);
    const part = await graph.source.neighbourhood(['Ridley Scott'], 1, { fanOut: 9, maxEdges: 9 });
    expect(triplesOf(part.graph)).toEqual(['Alien director Ridley Scott']);
    await expect(openGraph(library, stored, { memoryBudgetBytes: 0 })).rejects.toMatchObject({ code: 'not-found' });
  });

  test("a remote graph's secret stays in a private file, and goes when it is replaced", async () => {
    const { library } = await withFilms();
    const credentials = { type: 'bearer', token: 'secret' } as const;
    expect(JSON.stringify(await library.addRemote('far', endpoint, credentials))).not.toContain('secret');
    const { remote, userFolder } = await library.get('far');
    expect(remote).toEqual({ endpoint, credentials });
    if (process.platform !== 'win32') expect(statSync(join(userFolder, '../credentials.json')).mode & 0o077).toBe(0);
    await library.addRemote('far', endpoint);
    expect((await library.get('far')).remote).toEqual({ endpoint });
    await expect(store(library, 'far', books)).rejects.toMatchObject({ code: 'invalid-input' });
    await expect(library.addRemote('films', endpoint)).rejects.toMatchObject({ code: 'already-exists' });
  });
});

describe('damage', () => {
  test("a dead process's leftovers are cleared, and a live import's are not", async () => {
    const { home, library, folder, data } = await withFilms();
    const deadPid = spawnSync(process.execPath, ['-e', '']).pid;
    mkdirSync(join(folder, 'data-0badf00d'));
    await library.importGraph('books', { mode: 'create' }, async (staged) => {
      const own = basename(dirname(staged));
      mkdirSync(join(home, 'staging', own.replace(`-${process.pid}-`, `-${deadPid}-`)));
      await new GraphLibrary(home).sweep();
      expect(readdirSync(join(home, 'staging'))).toEqual([own]);
      await writeGraph(staged, books);
    });
    expect(readdirSync(folder).filter((entry) => entry.startsWith('data-'))).toEqual([basename(data)]);
  });

  const flip = (share: number) => (bytes: Buffer) =>
    bytes.map((byte, at) => (at === Math.floor(bytes.length * share) ? byte ^ 1 : byte));

  test.each([
    ['missing', null, Infinity],
    ['cut short', (bytes: Buffer) => bytes.subarray(0, -8), Infinity],
    ['wrong in its header', flip(0.1), Infinity],
    ['wrong in a column', flip(0.95), Infinity],
    ['wrong in a column that stays on disk', flip(0.95), 0],
  ])('a snapshot that is %s is rebuilt from Kùzu', async (_, damage, budget) => {
    const { library, data } = await withFilms();
    const sound = readFileSync(snapshotFile(data));
    if (damage) writeFileSync(snapshotFile(data), damage(sound));
    else rmSync(snapshotFile(data));
    expect(plain(await readTables(data))).toEqual(plain(films));
    const { source } = await open(library, 'films', budget);
    expect(await source.resolve('alien')).toMatchObject([{ id: 'Alien', degree: 3 }]);
    expect(readFileSync(snapshotFile(data)).equals(sound)).toBe(true);
  });

  test.skipIf(process.platform === 'win32' || process.getuid?.() === 0)(
    'a read-only graph opens, but cannot be repaired',
    async () => {
      const { library, data } = await withFilms();
      chmodSync(databaseFile(data), 0o444);
      chmodSync(data, 0o555);
      try {
        expect((await open(library, 'films', 0)).inMemory).toBe(false);
        writeFileSync(snapshotFile(data), '');
        await expect(open(library, 'films')).rejects.toThrow(/Could not repair.*permission was denied/);
      } finally {
        chmodSync(data, 0o755);
      }
    },
  );

  test('with the database damaged too, the message says what to do, and that works', async () => {
    const { library, data } = await withFilms();
    rmSync(snapshotFile(data));
    writeFileSync(databaseFile(data), 'x'.repeat(10_000));
    await expect(open(library, 'films')).rejects.toMatchObject({
      code: 'storage',
      message: expect.stringContaining('Import its files again'),
    });
    await store(library, 'films', films);
    expect((await open(library, 'films')).stored.summary.triples).toBe(3);
  });

  test('a damaged manifest gives way to its spare; with both gone the graph is explained and can be deleted', async () => {
    const { library, stored, folder, manifest } = await withFilms();
    writeFileSync(manifest, '{"form');
    expect(await library.get('films')).toEqual(stored);
    await library.rename('films', 'cinema');
    expect(JSON.parse(readFileSync(manifest, 'utf8')).name).toBe('cinema');

    writeFileSync(manifest, '');
    rmSync(join(folder, 'graph.spare.json'));
    await library.sweep();
    expect(await library.list()).toMatchObject([{ name: stored.key, problem: expect.stringContaining('damaged') }]);
    expect(existsSync(stored.dataFolder!)).toBe(true);
    await library.delete(stored.key);
    expect(await names(library)).toEqual([]);
  });

  test("a newer version's graph is explained and never touched", async () => {
    const { library, folder, manifest } = await withFilms();
    writeFileSync(manifest, JSON.stringify({ format: 2, name: 'films' }));
    const before = readdirSync(folder, { recursive: true });
    await library.sweep();
    const attempts = [
      () => library.get('films'),
      () => library.rename('films', 'other'),
      () => library.delete('films'),
      () => store(library, 'films', books),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toMatchObject({ code: 'newer-version' });
    expect(await library.list()).toMatchObject([{ name: 'films', problem: expect.stringContaining('newer version') }]);
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
  });
});
