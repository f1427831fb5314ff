// Run by endurance.test.ts in a process of its own, so that nothing else moves the figures.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import type { FragError } from '../../src-main/api/FragError.js';
import { createEngine } from '../../src-main/engine/createEngine.js';

// No question comes twice, but the words do: each new word takes a place in caches that have limits of their own.
const wordings = ['who directed', 'who made', 'which person directed', 'name the director of', 'what is the budget of'];

const workers: Worker[] = [];
process.on('worker', (worker) => workers.push(worker));
const engine = await createEngine();
const outcomes: Record<string, number> = {};

async function askMany(from: number, to: number): Promise<void> {
  for (let turn = from; turn < to; turn++) {
    const controller = new AbortController();
    const question = `${wordings[(turn + Math.floor(turn / 1000)) % wordings.length]} Film ${turn % 1000}`;
    const preset = turn % 10 === 3 ? 'paper' : 'default';
    const asking = engine.call('ask', { graph: 'films', question, preset }, { signal: controller.signal });
    if (turn % 10 === 0) controller.abort();
    if (turn % 10 === 5) setImmediate(() => controller.abort());
    const outcome = await asking.then(
      () => 'answered',
      (error: FragError) => error.code,
    );
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  }
}

/** What a thread holds after collecting its garbage. */
async function liveBytes(threadId: number): Promise<number> {
  const channel = new BroadcastChannel('memory');
  channel.postMessage({ threadId });
  const [{ data }] = await once(channel, 'message');
  channel.close();
  return data.bytes;
}

async function measure() {
  return {
    workerBytes: await liveBytes(workers.at(-1)!.threadId),
    mainBytes: await liveBytes(0),
    files: process.platform === 'win32' ? 0 : readdirSync('/dev/fd').length,
    workersStarted: workers.length,
  };
}

await askMany(0, 1000);
const warm = await measure();
await askMany(1000, 5000);
const end = await measure();
await engine.close();
console.log(JSON.stringify({ outcomes, warm, end, running: workers.filter(({ threadId }) => threadId >= 0).length }));
