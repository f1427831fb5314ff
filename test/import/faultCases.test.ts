import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { type GoldResult, scoreExactness } from '../../src-main/learning/evaluation/exactness.js';
import { GraphLibrary } from '../../src-main/store/GraphLibrary.js';
import { writeGraph } from '../../src-main/store/writeGraph.js';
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

/** In this process, as a child for each of the many folders would take most of the time. */
async function store(graph: string) {
  const { tables } = await readGraphTables({ paths: [join(folder, graph)] });
  await new GraphLibrary(engine.home).importGraph(graph, { mode: 'create' }, (data) => writeGraph(data, tables));
  return null;
}

function importOnce(graph: string) {
  if (!imports.has(graph))
    imports.set(
      graph,
      store(graph).catch((error: Error) => error),
    );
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
