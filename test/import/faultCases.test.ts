import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type GoldResult, scoreExactness } from '../../src-main/learning/evaluation/exactness.js';
import { type TestEngine, testEngine } from '../support/testEngine.js';

interface Case extends GoldResult {
  graph: string;
  question: string;
  /** Not answering is right too. */
  orDecline?: boolean;
  /** So is refusing the import, with the reason. */
  orRefuse?: boolean;
}

const folder = join(import.meta.dirname, 'faults');
const cases = readFileSync(join(folder, 'cases.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line) as Case);

let engine: TestEngine;
const imports = new Map<string, Promise<Error | null>>();
beforeAll(async () => void (engine = await testEngine()));
afterAll(() => engine.dispose());

function importOnce(graph: string) {
  if (!imports.has(graph)) {
    const run = engine.call('import.run', { graph, paths: [join(folder, graph)] });
    imports.set(
      graph,
      run.then(
        () => null,
        (error: Error) => error,
      ),
    );
  }
  return imports.get(graph)!;
}

test('every folder has a question', () => {
  const folders = readdirSync(folder).filter((name) => name !== 'cases.jsonl');
  expect([...new Set(cases.map(({ graph }) => graph))].sort()).toEqual(folders.sort());
});

test.each(cases)('$graph: $question', async ({ graph, question, orDecline, orRefuse, ...gold }) => {
  const refusal = await importOnce(graph);
  if (refusal && orRefuse) {
    expect(refusal).toMatchObject({ code: 'bad-file', message: expect.stringMatching(/\bids?\b/i) });
    return;
  }
  expect(refusal).toBeNull();
  const answer = await engine.call('ask', { graph, question });
  const { abstained, reading, table, verdict } = answer;
  const isRight = (orDecline && abstained) || scoreExactness(gold, answer).exact;
  expect(isRight, JSON.stringify({ abstained, reading: reading?.text, verdict, rows: table?.rows })).toBe(true);
});
