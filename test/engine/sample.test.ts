import { expect, test } from 'vitest';
import { sampleQuestions } from '../../src-main/engine/SampleGraph.js';
import { engineOn } from '../faults/scene.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

test('the sample appears on first use, even in two engines at once, and stays deleted', async () => {
  const home = temporaryFolder();
  const [engine, other] = [await engineOn(home), await engineOn(home)];
  const [answer, unknown] = await Promise.all([
    engine.call('ask', { graph: 'countries', question: 'What is the capital of France?' }),
    other.call('graphs.get', { graph: 'countires' }).catch((error: Error) => error.message),
  ]);
  expect(answer.answers[0]?.name).toBe('Paris');
  expect(unknown).toBe('There is no graph named "countires". The graphs are: "countries".');
  expect(await engine.call('graphs.list', {})).toMatchObject([{ name: 'countries', sample: true }]);

  const examples = await sampleQuestions();
  const suggested = await engine.call('ask.suggest', { graph: 'countries', limit: examples.length + 2 });
  expect(suggested.slice(0, 2)).toEqual(examples.slice(0, 2));
  expect(suggested[2]!.kind).toBeDefined();
  expect(suggested).toHaveLength(examples.length + 2);

  await engine.call('graphs.delete', { graph: 'countries' });
  expect(await (await engineOn(home)).call('graphs.list', {})).toEqual([]);
});
