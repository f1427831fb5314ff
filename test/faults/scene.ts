import type { Worker } from 'node:worker_threads';
import { onTestFinished } from 'vitest';
import type { CallInput, FragApi } from '../../src-main/api/contract.js';
import { seedGraph } from '../support/seedGraph.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { filmRows, type Row, type TestEngine, testEngine } from '../support/testEngine.js';
import { OtherProcess } from './OtherProcess.js';

export const graph = 'films';

export async function engineOn(home: string): Promise<TestEngine> {
  const engine = await testEngine({ home });
  onTestFinished(() => engine.dispose());
  return engine;
}

export function otherProcessOn(home: string, under?: string[]): OtherProcess {
  const other = new OtherProcess(home, { under });
  onTestFinished(() => other.stop());
  return other;
}

/** A data folder with one graph, and an engine on it, for the running test. */
export async function filmScene(rows: readonly Row[] = filmRows) {
  const home = temporaryFolder();
  const stored = await seedGraph(home, graph, rows);
  return { home, stored, engine: await engineOn(home) };
}

export async function whoDirected(engine: FragApi, film = 'Alien', options: Partial<CallInput<'ask'>> = {}) {
  const answer = await engine.call('ask', { graph, question: `who directed ${film}`, ...options });
  return { ...answer, name: answer.answers[0]?.name };
}

export const directorLabel = (film: string, director: string) => ({
  question: `who is to blame for ${film}`,
  topics: [{ id: film }],
  answers: [{ id: director }],
});

export const directorLabels = filmRows
  .filter(([, relation]) => relation === 'directed_by')
  .map(([film, , director]) => directorLabel(film, director));

/** The worker threads that start during the running test and have not ended. */
export function watchWorkers(): Set<Worker> {
  const running = new Set<Worker>();
  const watch = (worker: Worker) => running.add(worker.once('exit', () => running.delete(worker)));
  process.on('worker', watch);
  onTestFinished(() => void process.off('worker', watch));
  return running;
}
