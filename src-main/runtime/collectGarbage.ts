import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let collect: (() => void) | undefined;

/** V8 does not count shared memory when it decides to collect, so a dropped snapshot would otherwise stay for good. */
export async function collectGarbage(): Promise<void> {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  // The caller's own frames may still hold what it dropped.
  await setImmediate();
  collect();
}
