import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { locateEntry } from './locateEntry.js';
import { Remote, type RemoteOptions } from './Remote.js';
import type { RpcLink, RpcMessage, RpcMethods } from './Rpc.js';

const cancellationSlots = 1024;

export interface WorkerOptions extends RemoteOptions {
  /** How long it may stay deaf to a cancellation before it is ended, as if it had crashed. Default: 20 seconds. */
  patienceMs?: number;
}

export interface WorkerStart {
  cancelled: Int32Array;
}

// Node 20 applies no `--import` hooks to a worker, so the worker registers them itself.
function sourceBootstrap(file: string, loader: string): string {
  const api = JSON.stringify(new URL('esm/api/index.mjs', loader).href);
  return `import(${api}).then((tsx) => { tsx.register(); return import(${JSON.stringify(pathToFileURL(file).href)}); });`;
}

/** Starts a thread on an entry that calls `serveParent`. Never load Kùzu in one: stopping it would abort the process. */
export function startWorker<Other extends RpcMethods<Other>>(entry: string, options: WorkerOptions): Remote<Other> {
  const { file, loader } = locateEntry(entry);
  const cancelled = new Int32Array(new SharedArrayBuffer(cancellationSlots * Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(loader ? sourceBootstrap(file, loader) : file, {
    eval: loader !== null,
    execArgv: [],
    workerData: { cancelled } satisfies WorkerStart,
    resourceLimits: options.maxHeapMb ? { maxOldGenerationSizeMb: options.maxHeapMb } : undefined,
  });
  let reason: string | undefined;
  worker.on('error', (error) => (reason = error instanceof Error ? error.message : String(error)));
  const exited = new Promise<string>((resolve) => worker.on('exit', (code) => resolve(reason ?? `exit code ${code}`)));
  const kill = (): void => void worker.terminate();

  let watchdog: NodeJS.Timeout | undefined;
  const giveUp = (): void => {
    reason = 'it went on after it was cancelled';
    kill();
  };
  const link: RpcLink = {
    send(message) {
      if (message.type === 'cancel') watchdog ??= setTimeout(giveUp, options.patienceMs ?? 20_000).unref();
      worker.postMessage(message);
    },
    setWaiting: (waiting) => (waiting ? worker.ref() : worker.unref()),
    cancelledHere: cancelled,
  };
  const remote = new Remote<Other>(link, { id: worker.threadId, exited, kill }, options);
  worker.on('message', (message: RpcMessage) => {
    if (message.type !== 'cancel-heard') return remote.receive(message);
    clearTimeout(watchdog);
    watchdog = undefined;
  });
  worker.unref();
  return remote;
}
