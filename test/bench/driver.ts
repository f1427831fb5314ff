// Runs one job on a fresh engine, in a process of its own so that its memory and pauses are the product's alone.
import { json } from 'node:stream/consumers';
import { createEngine } from '../../src-main/engine/createEngine.js';
import { PauseProbe } from '../faults/PauseProbe.js';
import type { BenchQuestion } from './generatedQuestions.js';

export interface Job {
  graph: string;
  memoryBudgetMb?: number;
  importFile?: string;
  /** Asked first and not timed. */
  warmUp?: BenchQuestion[];
  questions?: BenchQuestion[];
  /** A question file to label from and train on. */
  trainFile?: string;
}

export interface AskedQuestion {
  ms: number;
  /** Of every thread, the compiler's included. */
  cpuMs: number;
  right: boolean;
  stages: Record<string, number>;
}

export interface JobResult {
  statements: number;
  triples: number;
  entities: number;
  asked: AskedQuestion[];
  longestPauseMs: number;
}

const {
  graph,
  memoryBudgetMb,
  importFile,
  warmUp = [],
  questions = [],
  trainFile,
} = (await json(process.stdin)) as Job;
const engine = await createEngine();
const probe = new PauseProbe();
await engine.call('settings.reset', {});
if (memoryBudgetMb !== undefined) await engine.call('settings.update', { changes: { memoryBudgetMb } });

const report = importFile ? await engine.call('import.run', { graph, paths: [importFile] }) : null;
const asked: AskedQuestion[] = [];
for (const { question, answers = [] } of [...warmUp, ...questions]) {
  const start = performance.now();
  const cpuBefore = process.cpuUsage();
  const answer = await engine.call('ask', { graph, question });
  const { user, system } = process.cpuUsage(cpuBefore);
  asked.push({
    cpuMs: (user + system) / 1000,
    ms: performance.now() - start,
    right: answers.includes(answer.answers[0]?.name ?? ''),
    stages: answer.timings,
  });
}
if (trainFile) {
  await engine.call('labels.import', { graph, path: trainFile, limit: 200 });
  await engine.call('learning.train', { graph });
}

const { statements = 0, triples = 0, entities = 0 } = report ?? {};
const result: JobResult = {
  statements,
  triples,
  entities,
  asked: asked.slice(warmUp.length),
  longestPauseMs: probe.stop(),
};
await engine.close();
console.log(JSON.stringify(result));
