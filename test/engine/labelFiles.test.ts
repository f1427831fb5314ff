import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { label } from '../../src-main/api/learning.js';
import { readLabelFile } from '../../src-main/engine/labelFiles/readLabelFile.js';
import { toQuestionLine } from '../../src-main/engine/labelFiles/toQuestionLine.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

function fileOf(text: string): string {
  const path = join(temporaryFolder(), 'labels.jsonl');
  writeFileSync(path, text);
  return path;
}

const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('__proto__', '~x', ' padded ', '"', '}\n', '1'));
const optional = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined });
const distinct = <Item extends { id: string }>(item: fc.Arbitrary<Item>) =>
  optional(fc.uniqueArray(item, { selector: ({ id }) => id, maxLength: 3 }));

const anyLabel = fc
  .record({
    id: fc.uuid(),
    createdAt: fc.constant('2025-01-01T00:00:00.000Z'),
    question: text.map((words) => `q${words}`),
    source: fc.constantFrom('person', 'model'),
    verdict: fc.constantFrom('right', 'wrong'),
    answers: distinct(fc.record({ id: text, name: optional(text) })),
    topics: distinct(fc.record({ id: text, name: optional(text), mention: optional(text) })),
    chain: optional(fc.array(fc.record({ relation: text, inverse: fc.boolean() }), { maxLength: 3 })),
    rows: optional(fc.array(fc.tuple(text, fc.oneof(fc.integer(), fc.boolean(), fc.constant(null))), { maxLength: 2 })),
    truth: optional(fc.boolean()),
    plan: optional(text.map((entity) => ({ kind: 'describe', entity }))),
    follows: optional(fc.constant({ kind: 'outline' })),
    route: optional(fc.constantFrom('simple', 'complex')),
    hops: optional(fc.nat(6)),
    answerId: optional(fc.uuid()),
  })
  .map((fields) => label.parse(fields));

test('an export reads back as the same labels', async () => {
  const labels = fc.sample(anyLabel, { seed: 1, numRuns: 500 });
  expect(await readLabelFile(fileOf(labels.map(toQuestionLine).join('')))).toEqual(labels);
});

test('what a label calls wrong is never exported as an answer', () => {
  const wrong = { question: 'q', verdict: 'wrong', answers: [{ id: 'a' }], chain: [{ relation: 'r', inverse: true }] };
  const line = JSON.parse(toQuestionLine(label.parse({ ...wrong, id: '1', createdAt: '' })));
  expect(line).toMatchObject({ wrongAnswers: ['a'], wrongChain: ['~r'] });
  expect(line).not.toHaveProperty('answers');
  expect(line).not.toHaveProperty('chain');
});

test('takes rows, counts and truths from a question file, and passes over follow-ups', async () => {
  const lines = [
    { question: 'a', answers: ['x'], rows: [['x', 1]] },
    { question: 'b', count: 3 },
    { question: 'c', answers: false },
    { question: 'and its capital?', previous: ['c'], answers: ['x'] },
  ];
  expect(await readLabelFile(fileOf(lines.map((line) => `${JSON.stringify(line)}\n`).join('')))).toMatchObject([
    { answers: [{ id: 'x' }], rows: [['x', 1]] },
    { answers: undefined, rows: [[3]] },
    { answers: undefined, truth: false },
  ]);
});

test('reads a question file, up to a limit', async () => {
  const path = fileOf(
    '{"question":"q1","answers":["a"],"topic":["t"],"hops":2,"chain":["r","~s"]}\n' +
      '{"question":"how many","count":3,"topic":"t"}\n{"question":"unknown","answers":[]}\nnot read',
  );
  const [full, counted, declined] = await readLabelFile(path, 3);
  expect(full).toEqual({
    ...{ question: 'q1', source: 'person', verdict: 'right', answers: [{ id: 'a' }], topics: [{ id: 't' }], hops: 2 },
    chain: [
      { relation: 'r', inverse: false },
      { relation: 's', inverse: true },
    ],
  });
  expect(counted!.answers).toBeUndefined();
  expect(declined!.answers).toEqual([]);
});

test('a line written by hand can call an answer wrong', async () => {
  const path = fileOf(
    '{"question":"q","answers":["a"],"verdict":"wrong"}\n{"question":"q","wrongAnswers":["a"],"hops":null}',
  );
  const wrong = { question: 'q', source: 'person', verdict: 'wrong', answers: [{ id: 'a' }] };
  expect(await readLabelFile(path)).toEqual([wrong, wrong]);
});

test.each([
  ['', 'holds no questions'],
  ['{"question":"q","answers":[]}\n{"question":"q"}\n', 'line 2: "answers" is missing'],
  ['{"question":"q","labelId":"1","verdict":"maybe"}\n', 'line 1: "verdict" must be one of right, wrong.'],
])('refuses %j', async (content, message) => {
  await expect(readLabelFile(fileOf(content))).rejects.toThrow(message);
});
