// untyped/0.1.0.zip is a graph that version 0.1.0 imported from TSV and Turtle, before there were typed values or
// schemas, with that version's export of it.
import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import type { FragApi } from '../../../src-main/api/contract.js';
import { engineOn } from '../../faults/scene.js';
import { unpack } from './unpack.js';

const graph = 'films';
const archive = 'untyped/0.1.0.zip';

async function rowsOf(engine: FragApi, cypher: string, memoryBudgetMb = 100) {
  return (await engine.call('query', { graph, cypher, remember: false, settings: { memoryBudgetMb } })).table?.rows;
}

test('its values compare as numbers, dates and truth values, in memory and in Kùzu, and no file of it changes', async () => {
  const { home, files } = unpack(archive);
  const engine = await engineOn(home);
  for (const budget of [100, 0]) {
    const matching = (condition: string) => rowsOf(engine, `MATCH (f) WHERE ${condition} RETURN f`, budget);
    expect(await matching('f.release_year > 1980')).toEqual([['Dune']]);
    expect(await matching('f.gross > 100')).toEqual([['Jaws']]);
    expect(await matching('f.copies > 1000')).toEqual([['Jaws']]);
    expect(await matching("f.premiere = date('1984-12-14')")).toEqual([['Dune']]);
    expect(await matching('f.remade = false')).toEqual([['Jaws']]);
  }

  let exported = '';
  await engine.call('graphs.export', { graph, format: 'nt' }, { onEvent: ({ text }) => (exported += text) });
  expect(exported).toBe(Buffer.from(files['export.nt']!).toString());
  const changed = Object.keys(files).filter((path) => !readFileSync(join(home, path)).equals(files[path]!));
  expect(changed).toEqual([]);
});

test('its first use only adds a schema, and one that a kill has torn is made again', async () => {
  const { home, files } = unpack(archive);
  const folder = join(home, dirname(Object.keys(files).find((path) => path.endsWith('graph.kuzu'))!));
  const before = readdirSync(folder);
  const schemaInNewEngine = async () => (await engineOn(home)).call('schema.get', { graph });
  const schema = await schemaInNewEngine();
  const added = readdirSync(folder).filter((name) => !before.includes(name));
  expect(added).toEqual([expect.stringMatching(/^schema-/)]);

  const file = join(folder, added[0]!);
  const whole = readFileSync(file, 'utf8');
  truncateSync(file, whole.length >> 1);
  expect(await schemaInNewEngine()).toEqual(schema);
  expect(readFileSync(file, 'utf8')).toBe(whole);
});

test('files can be added to it, and their values compare with its own', async () => {
  const { home } = unpack(archive);
  const engine = await engineOn(home);
  const path = join(home, 'more.tsv');
  writeFileSync(path, 'Alien\tcopies\t1.5 million\nAlien\tgross\t184.7\nJaws\tcopies\t1,250\n');
  await engine.call('import.run', { graph, paths: [path], mode: 'add' });
  expect(await rowsOf(engine, 'MATCH (f) RETURN f, f.copies ORDER BY f.copies DESC LIMIT 3')).toEqual([
    ['Alien', 1_500_000],
    ['Jaws', 1250],
    ['Dune', 980],
  ]);
});
