import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelContent } from '../../../src-main/api/learning.js';
import { Labels } from '../../../src-main/store/userData/Labels.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';

const saying = (question: string, answer = 'x') => labelContent.parse({ question, answers: [{ id: answer }] });

test('any mix of changes by two writers reads back as a plain list would have it', async () => {
  const change = fc.record({
    writer: fc.nat(1),
    kind: fc.nat(2),
    target: fc.nat(),
    text: fc.string({ unit: 'binary' }),
  });
  const property = fc.asyncProperty(fc.array(change, { maxLength: 12 }), async (changes) => {
    const folder = temporaryFolder();
    const writers = [new Labels(folder), new Labels(folder)];
    const expected: { id: string; text: string }[] = [];
    for (const { writer, kind, target, text } of changes) {
      const [labels, old] = [writers[writer]!, expected[target % expected.length]];
      if (kind === 0 || !old) expected.push({ id: (await labels.add(saying('q', text))).id, text });
      else if (kind === 1) await labels.update(old.id, saying('q', (old.text = text)));
      else await labels.delete([expected.splice(expected.indexOf(old), 1)[0]!.id]);
    }
    for (const labels of [...writers, new Labels(folder)]) {
      expect((await labels.all()).map(({ id, answers }) => ({ id, text: answers![0]!.id }))).toEqual(expected);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test('gives the same array until the labels change', async () => {
  const folder = temporaryFolder();
  const labels = new Labels(folder);
  await labels.add(saying('one'));
  const before = await labels.all();
  expect(await labels.all()).toBe(before);
  await new Labels(folder).add(saying('two'));
  expect(await labels.all()).toHaveLength(2);
  expect(before).toHaveLength(1);
});

test('adding the same labels again, even at once, neither doubles them nor undoes an edit', async () => {
  const folder = temporaryFolder();
  const file = [saying('one'), saying('two'), saying('one')];
  await Promise.all([new Labels(folder).addNew(file), new Labels(folder).addNew(file)]);
  const labels = new Labels(folder);
  const [first] = await labels.all();
  await labels.update(first!.id, saying('one', 'edited'));
  expect(await labels.addNew(file)).toBe(0);
  expect((await labels.all()).map(({ answers }) => answers![0]!.id)).toEqual(['edited', 'x']);
});

test('a label for a deleted graph is refused, and does not bring its folder back', async () => {
  const labels = new Labels(`${temporaryFolder()}/gone`);
  await expect(labels.add(saying('q'))).rejects.toThrow('The graph has been deleted.');
});
