import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { engineOn } from '../../faults/scene.js';
import { contentsOf } from './contentsOf.js';
import { unpack } from './unpack.js';

const releases = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.zip'));

test.each(releases)('the data folder of %s opens whole', async (release) => {
  const { home } = unpack(release);
  const expected = JSON.parse(readFileSync(join(home, 'expected.json'), 'utf8'));
  const { graph } = expected;
  const engine = await engineOn(home);
  expect(await contentsOf(engine, graph)).toMatchObject(expected);

  // With no labels and no memory budget, the answer rests on the stored model and the stored database.
  await engine.call('labels.delete', { graph, ids: expected.labels.map(({ id }: { id: string }) => id) });
  const ask = () => engine.call('ask', { graph, question: 'who zorbled Tenet', settings: { memoryBudgetMb: 0 } });
  const trained = await ask();
  expect(trained).toMatchObject({ answers: [{ name: 'Christopher Nolan' }], warnings: [] });
  await engine.call('learning.activate', { graph, version: 0 });
  const builtIn = await ask();
  expect(builtIn.abstained || builtIn.confidence! < trained.confidence!).toBe(true);
});
