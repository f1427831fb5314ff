import { expect, it } from 'vitest';
import { cachedEncoder } from '../../src-main/inference/cachedEncoder.js';
import { neuralModelsOf } from '../../src-main/inference/neuralModelsOf.js';

function counting(maxBytes?) {
  const asked = [];
  const embed = async (texts) => (asked.push(...texts), texts.map((text) => new Float32Array(250).fill(Number(text))));
  return { asked, encoder: cachedEncoder({ name: 'counting', embed }, maxBytes) };
}

it('embeds each text once for each kind', async () => {
  const { asked, encoder } = counting();
  await encoder.embed(['1', '2', '1'], 'passage');
  expect((await encoder.embed(['3', '2', '1'], 'passage')).map(([value]) => value)).toEqual([3, 2, 1]);
  await encoder.embed(['1'], 'query');
  expect(asked).toEqual(['1', '2', '3', '1']);
});

it('forgets the least recently used beyond its size, and still answers a larger request', async () => {
  const { asked, encoder } = counting(2100);
  for (const text of ['1', '2', '1', '3', '1', '2']) await encoder.embed([text], 'passage');
  expect(asked).toEqual(['1', '2', '3', '2']);
  expect((await encoder.embed(['1', '4', '5', '6'], 'passage')).map(([value]) => value)).toEqual([1, 4, 5, 6]);
});

it('keeps its vectors while the choice of model stands, and no longer', async () => {
  const tasks = [];
  const run = async (task) => (tasks.push(task), task.texts.map(() => Float32Array.of(1)));
  const embed = (addedAt) =>
    neuralModelsOf({ ranker: { name: 'same', kind: 'bi-encoder', addedAt } }, run).rankerEncoder.embed(
      ['a'],
      'passage',
    );
  for (const addedAt of ['first', 'first', 'second']) await embed(addedAt);
  expect(tasks).toHaveLength(2);
});
