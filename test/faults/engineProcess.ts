import { execFileSync } from 'node:child_process';
import { promises as fs, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import type { CallName } from '../../src-main/api/contract.js';
import { createEngine } from '../../src-main/engine/createEngine.js';
import { serveParent } from '../../src-main/runtime/serveParent.js';

let steps = 0;
let fatalStep = Infinity;

function step() {
  if (++steps >= fatalStep) process.kill(process.pid, 'SIGKILL');
}

// A commit takes a few milliseconds of a long job, so a timer alone would seldom land inside one.
for (const name of ['mkdir', 'open', 'rename', 'rm', 'writeFile'] as const) {
  const real = fs[name] as (...input: unknown[]) => Promise<unknown>;
  Reflect.set(fs, name, (...input: unknown[]) => (step(), real(...input).finally(step)));
}
syncBuiltinESMExports();

const engine = await createEngine();

const methods = {
  call: ({ name, input }: { name: CallName; input: unknown }) => engine.call(name, input as never),
  /** The file operations begun or ended so far. */
  steps: () => steps,
  dieAfterSteps: (more: number) => void (fatalStep = steps + more),
  /** Takes all the free space of the disk that holds this file. */
  fill(path: string) {
    try {
      for (;;) writeFileSync(path, Buffer.alloc(1 << 20), { flag: 'a' });
    } catch (error) {
      return (error as NodeJS.ErrnoException).code;
    }
  },
  run: ([command, ...input]: string[]) => execFileSync(command!, input, { encoding: 'utf8' }),
};
export type EngineProcessMethods = typeof methods;

serveParent(methods);
