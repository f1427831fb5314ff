import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { resourcePath } from '../../src-main/runtime/packagePaths.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { memoize } from '../../src-main/text/memoize.js';
import { dataPath, describeWith, needs } from '../support/requirements.js';
import { ask, contextOf } from './contextOf.js';

interface Line {
  question: string;
  answers?: string[];
  count?: number;
  dump?: string[];
}

const linesOf = (path: string) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Line);
const imported = memoize(1, async (path: string) => ({
  ...contextOf([]),
  source: memorySource((await readGraphTables({ paths: [path] })).tables),
}));

async function expectAnswered(path: string, { question, answers, count }: Line) {
  const answer = await ask(await imported(path), question);
  if (count !== undefined) expect(answer.count).toBe(count);
  if (answers) expect(answer.answers.map(({ name }) => name).sort()).toEqual(answers.toSorted());
  expect(answer.abstained).toBe(answers?.length === 0);
}

test.each(linesOf(resourcePath('sample', 'questions.jsonl')))('sample graph: $question', (line) =>
  expectAnswered(resourcePath('sample', 'countries.ttl'), line),
);

describeWith([needs.data], 'plain questions on real dumps', () => {
  test.each(linesOf(dataPath('plain-questions.jsonl')))('$question', (line) =>
    expectAnswered(dataPath('dumps', line.dump![0]!), line),
  );
});
