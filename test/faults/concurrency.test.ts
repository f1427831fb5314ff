import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { FragApi } from '../../src-main/api/contract.js';
import type { FragError } from '../../src-main/api/FragError.js';
import { seedGraph } from '../support/seedGraph.js';
import { filmRows, type Row, toJsonLines, toTsv } from '../support/testEngine.js';
import { leftoversIn } from './leftoversIn.js';
import { directorLabel, directorLabels, filmScene, graph, otherProcessOn, watchWorkers, whoDirected } from './scene.js';

const remade: Row[] = filmRows.map(([head, relation, tail]) => [head, relation, tail.replace('Ridley', 'Tony')]);

/** Asks once, then without a pause until the change is made, and once more. Returns each different outcome, in order. */
async function askDuring(engine: FragApi, change: () => Promise<unknown>, memoryBudgetMb: number): Promise<string[]> {
  const outcome = () =>
    whoDirected(engine, 'Alien', { settings: { memoryBudgetMb } }).then(
      ({ name }) => String(name),
      (error: FragError) => error.code,
    );
  const outcomes = new Set([await outcome()]);
  let changed = false;
  const done = change().finally(() => (changed = true));
  for (let last = false; !last;) {
    last = changed;
    outcomes.add(await outcome());
    await new Promise(setImmediate);
  }
  await done;
  return [...outcomes];
}

test('two processes ask, label and train on one graph at once, and each sees what the other did', async () => {
  const { home, engine: app } = await filmScene();
  const cli = otherProcessOn(home);
  const work = async (engine: FragApi) => {
    const ids: string[] = [];
    for (let round = 0; round < 20; round++) {
      ids.push((await engine.call('labels.add', { graph, label: directorLabels[round % directorLabels.length]! })).id);
      expect(await whoDirected(engine)).toMatchObject({ name: 'Ridley Scott', warnings: [] });
    }
    return { ids, training: await engine.call('learning.train', { graph }) };
  };
  await Promise.all([whoDirected(app), whoDirected(cli)]);
  const results = await Promise.all([work(app), work(cli)]);

  expect(results.map(({ training }) => training.version).sort()).toEqual([1, 2]);
  // Reading the history makes a process write its last answers.
  for (const engine of [app, cli]) await engine.call('history.list', { graph });
  for (const engine of [app, cli]) {
    const { labels } = await engine.call('labels.list', { graph });
    expect(labels.map(({ id }) => id).sort()).toEqual(results.flatMap(({ ids }) => ids).sort());
    expect((await engine.call('history.list', { graph })).total).toBe(42);
    expect((await engine.call('learning.versions', { graph })).map(({ active }) => active)).toEqual([
      false,
      false,
      true,
    ]);
  }

  const question = 'what is the motto of Vertigo';
  expect((await app.call('ask', { graph, question })).answers[0]?.name).not.toBe('Leytonstone');
  await cli.call('labels.add', { graph, label: { ...directorLabel('Vertigo', 'Leytonstone'), question } });
  expect((await app.call('ask', { graph, question })).answers[0]?.name).toBe('Leytonstone');
});

test.each([
  ['in memory', 100],
  ['in Kùzu', 0],
])('a graph %s is asked while another process replaces it, and then deletes it', async (_, memoryBudgetMb) => {
  const { home, engine } = await filmScene();
  const workers = watchWorkers();
  const other = otherProcessOn(home);
  await whoDirected(engine, 'Alien', { settings: { memoryBudgetMb } });
  const replacing = () => other.call('import.run', { graph, paths: [engine.writeFile('remade.tsv', toTsv(remade))] });
  expect(await askDuring(engine, replacing, memoryBudgetMb)).toEqual(['Ridley Scott', 'Tony Scott']);
  const deleting = () => other.call('graphs.delete', { graph });
  expect(await askDuring(engine, deleting, memoryBudgetMb)).toEqual(['Tony Scott', 'not-found']);
  await vi.waitFor(() => expect(workers.size).toBe(0), 10_000);
  expect(readdirSync(join(home, 'graphs'))).toEqual([]);
  expect(leftoversIn(home)).toEqual([]);
});

test('deleting a graph ends an evaluation of it with the reason, and a long job holds up no question', async () => {
  const { engine, home } = await filmScene();
  const line = { question: 'who directed Jaws', topic: ['Jaws'], answers: ['Steven Spielberg'] };
  const path = engine.writeFile('many.jsonl', toJsonLines(Array(50_000).fill(line)));
  let done = 0;
  const request = { graph, path, goldTopics: true, variants: [{ preset: 'default' as const }] };
  const evaluation = engine.call('eval.run', request, { onEvent: (progress) => (done = progress.done) });
  const failure = expect(evaluation).rejects.toThrow('The graph "films" was deleted while it was in use.');
  await vi.waitFor(() => expect(done).toBeGreaterThan(0), 60_000);
  expect((await whoDirected(engine)).name).toBe('Ridley Scott');
  await engine.call('graphs.delete', { graph });
  await failure;
  expect(readdirSync(join(home, 'graphs'))).toEqual([]);
});

test('deleting a graph ends an export of it, so that a cut-off file is never taken for whole', async () => {
  const { engine } = await filmScene(
    Array.from({ length: 5000 }, (_, row): Row => [`Film ${row}`, 'follows', `Film ${row + 1}`]),
  );
  await engine.call('settings.update', { changes: { memoryBudgetMb: 0 } });
  const onEvent = () => engine.call('graphs.delete', { graph });
  await expect(engine.call('graphs.export', { graph, format: 'nt' }, { onEvent })).rejects.toThrow(
    'while it was in use',
  );
});

test('a worker that dies is replaced, and the question that it held is answered', async () => {
  const workers = watchWorkers();
  const { engine } = await filmScene();
  await whoDirected(engine);
  const [first] = workers;
  void first!.terminate();
  expect((await whoDirected(engine, 'Jaws')).name).toBe('Steven Spielberg');
  expect(workers.size).toBe(1);
  expect(workers.has(first!)).toBe(false);
});

test('graphs leave memory, the longest unused first, to stay within the budget', async () => {
  const workers = watchWorkers();
  const { engine, home, stored } = await filmScene();
  await seedGraph(home, 'second');
  await seedGraph(home, 'third');
  await engine.call('settings.update', { changes: { memoryBudgetMb: (2.5 * stored.snapshotBytes) / 2 ** 20 } });
  const search = (name: string) => engine.call('entities.search', { graph: name, text: 'Alien' });
  // Not a mock function, whose record of calls would keep the snapshots alive.
  const snapshots: WeakRef<SharedArrayBuffer>[] = [];
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    if (message.input?.shared) snapshots.push(new WeakRef(message.input.shared.data));
    postMessage.call(this, message);
  };
  onTestFinished(() => void (Worker.prototype.postMessage = postMessage));
  await search(graph);
  await search('second');
  const [first, second] = workers;
  await search(graph);
  await search('third');
  expect([workers.has(first!), workers.has(second!), workers.size]).toEqual([true, false, 2]);
  expect(snapshots.map((snapshot) => snapshot.deref() !== undefined)).toEqual([true, false, true]);
  await engine.close();
  expect(workers.size).toBe(0);
});

test('closing cancels an import, and leaves no half-made graph', async () => {
  const { engine, home } = await filmScene();
  const paths = [engine.writeFile('remade.tsv', toTsv(remade))];
  const importing = engine.call('import.run', { graph: 'new', paths }, { onEvent: () => void engine.close() });
  await expect(importing).rejects.toMatchObject({ code: 'cancelled' });
  await engine.close();
  expect(readdirSync(join(home, 'graphs'))).toHaveLength(1);
  expect(leftoversIn(home)).toEqual([]);
});
