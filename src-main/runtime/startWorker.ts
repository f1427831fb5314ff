import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { locateEntry } from './locateEntry.js';
import { Remote, type RemoteOptions } from './Remote.js';
import type { RpcLink, RpcMessage, RpcMethods } from './Rpc.js';

const cancellationSlots = 1024;

export interface WorkerStart {
  cancelled: Int32Array;
}

// Node 20 applies no `--import` hooks to a worker, so the worker registers them itself.
function sourceBootstrap(file: string, loader: string): string {
  const api = JSON.stringify(new URL('esm/api/index.mjs', loader).href);
  return `import(${api}).then((tsx) => { tsx.register(); return import(${JSON.stringify(pathToFileURL(file).href)}); });`;
}

/** Starts a thread on an entry that calls `serveParent`. Never load Kùzu in one: stopping it would abort the process. */
export function startWorker<Other extends RpcMethods<Other>>(entry: string, options: RemoteOptions): Remote<Other> {
  const { file, loader } = locateEntry(entry);
  const cancelled = new Int32Array(new SharedArrayBuffer(cancellationSlots * Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(loader ? sourceBootstrap(file, loader) : file, {
    eval: loader !== null,
    execArgv: [],
    workerData: { cancelled } satisfies WorkerStart,
    resourceLimits: options.maxHeapMb ? { maxOldGenerationSizeMb: options.maxHeapMb } : undefined,
  });
  const exited = new Promise<string>((resolve) => {
    let reason: string | undefined;
    worker.on('error', (error) => (reason = error instanceof Error ? error.message : String(error)));
    worker.on('exit', (code) => resolve(reason ?? `exit code ${code}`));
  });
  const link: RpcLink = {
    send: (message) => worker.postMessage(message),
    setWaiting: (waiting) => (waiting ? worker.ref() : worker.unref()),
    cancelledHere: cancelled,
  };
  const kill = (): void => void worker.terminate();
  const remote = new Remote<Other>(link, { id: worker.threadId, exited, kill }, options);
  worker.on('message', (message: RpcMessage) => remote.receive(message));
  worker.unref();
  return remote;
}
