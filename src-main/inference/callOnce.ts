import { FragError } from '../api/FragError.js';
import type { Remote } from '../runtime/Remote.js';
import type { RpcMethods } from '../runtime/Rpc.js';
import { startChild } from '../runtime/startChild.js';

/** Asks a native library one thing, in a process of its own that may die of it. */
export async function callOnce<Methods extends RpcMethods<Methods>, Result>(
  entry: string,
  title: string,
  call: (child: Remote<Methods>) => Promise<Result>,
): Promise<Result> {
  const child = startChild<Methods>(entry, {
    title,
    maxHeapMb: 1024,
    crashError: (reason) => new FragError('model', `${title} failed: ${reason}.`),
  });
  try {
    return await call(child);
  } finally {
    await child.stop();
  }
}
