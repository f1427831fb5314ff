import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { snapshotFile } from '../../src-main/store/snapshot/snapshotLayout.js';
import { directorLabel, engineOn, filmScene, graph, whoDirected } from './scene.js';

function flipLateByte(path: string): void {
  const bytes = readFileSync(path);
  bytes[bytes.lastIndexOf('Ridley Scott')]! ^= 1;
  writeFileSync(path, bytes);
}

test('a snapshot with one wrong bit is rebuilt from the database', async () => {
  const { engine, stored } = await filmScene();
  flipLateByte(snapshotFile(stored.dataFolder!));
  expect(await whoDirected(engine)).toMatchObject({ name: 'Ridley Scott', warnings: [] });
});

test('when the database is damaged as well, that is explained, and importing again keeps the labels', async () => {
  const { engine, stored } = await filmScene();
  rmSync(snapshotFile(stored.dataFolder!));
  writeFileSync(join(stored.dataFolder!, 'graph.kuzu'), 'not a database');
  await engine.call('labels.add', { graph, label: directorLabel('Alien', 'Ridley Scott') });
  await expect(whoDirected(engine)).rejects.toMatchObject({
    code: 'storage',
    message: expect.stringMatching(/database.*[Ii]mport/),
  });
  expect(readFileSync(join(stored.dataFolder!, 'graph.kuzu'), 'utf8')).toBe('not a database');

  await engine.importRows(graph, [['Alien', 'directed_by', 'Ridley Scott']]);
  expect((await whoDirected(engine)).name).toBe('Ridley Scott');
  expect((await engine.call('labels.list', { graph })).total).toBe(1);
});

test('a torn last line costs nothing that was acknowledged, before it or after', async () => {
  const { engine, home, stored } = await filmScene();
  const before = await engine.call('labels.add', { graph, label: directorLabel('Alien', 'Ridley Scott') });
  const asked = await whoDirected(engine);
  appendFileSync(join(stored.userFolder, 'labels.jsonl'), '\n{"label":{"question":"who dir');
  appendFileSync(join(stored.userFolder, 'history.jsonl'), '\n{"entry":{"id":"');
  const after = await engine.call('labels.add', { graph, label: directorLabel('Jaws', 'Steven Spielberg') });
  const askedLater = await whoDirected(engine, 'Jaws');
  expect(askedLater.warnings).toEqual([]);
  await engine.close();

  const restarted = await engineOn(home);
  expect((await restarted.call('labels.list', { graph })).labels).toEqual(
    [after, before].map((label) => ({ ...label, effect: undefined })),
  );
  expect((await restarted.call('history.list', { graph })).entries).toMatchObject([
    { id: askedLater.id },
    { id: asked.id },
  ]);
});

test("a newer version's graph is explained, and nothing changes it", async () => {
  const { engine, stored } = await filmScene();
  const manifest = join(dirname(stored.userFolder), 'graph.json');
  const newer = JSON.stringify({ ...JSON.parse(readFileSync(manifest, 'utf8')), format: 99 });
  writeFileSync(manifest, newer);

  expect(await engine.call('graphs.list', {})).toMatchObject([
    { name: graph, problem: expect.stringMatching(/newer/) },
  ]);
  for (const attempt of [
    () => whoDirected(engine),
    () => engine.importRows(graph, [['a', 'b', 'c']]),
    () => engine.call('graphs.rename', { graph, name: 'other' }),
    () => engine.call('graphs.delete', { graph }),
    () => engine.call('labels.add', { graph, label: directorLabel('Alien', 'Ridley Scott') }),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: 'newer-version' });
  }
  expect(readFileSync(manifest, 'utf8')).toBe(newer);
  expect(existsSync(join(stored.dataFolder!, 'graph.kuzu'))).toBe(true);
});

test("a newer version's history, labels, models and settings are left alone, and questions are still answered", async () => {
  const { engine, home, stored } = await filmScene();
  const userFiles = ['history.jsonl', 'labels.jsonl', 'models.json'].map((name) => join(stored.userFolder, name));
  const files = [...userFiles, join(home, 'settings.json')];
  for (const file of files) writeFileSync(file, '{"format":99}\n');

  const { name, warnings } = await whoDirected(engine);
  expect(name).toBe('Ridley Scott');
  expect(warnings).toEqual(files.map(() => expect.stringMatching(/newer version/)));
  for (const attempt of [
    () => engine.call('labels.add', { graph, label: directorLabel('Alien', 'Ridley Scott') }),
    () => engine.call('history.delete', { graph, ids: 'all' }),
    () => engine.call('learning.train', { graph }),
    () => engine.call('learning.activate', { graph, version: 0 }),
    () => engine.call('settings.update', { changes: { theme: 'dark' } }),
    () => engine.call('settings.reset', {}),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: 'newer-version' });
  }
  for (const file of files) expect(readFileSync(file, 'utf8')).toBe('{"format":99}\n');
});

test('damaged weights give way to the built-in model until the user rolls back', async () => {
  const { engine, stored } = await filmScene();
  await engine.call('labels.add', { graph, label: directorLabel('Alien', 'Ridley Scott') });
  const { version } = await engine.call('learning.train', { graph });
  writeFileSync(join(stored.userFolder, `model-${version}.json`), '{"format":1,"ran');
  expect(await whoDirected(engine)).toMatchObject({
    name: 'Ridley Scott',
    warnings: [expect.stringMatching(/damaged/)],
  });
  await engine.call('learning.activate', { graph, version: 0 });
  expect((await whoDirected(engine)).warnings).toEqual([]);
});
