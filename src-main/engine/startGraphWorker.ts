import { FragError } from '../api/FragError.js';
import type { Remote } from '../runtime/Remote.js';
import { startWorker } from '../runtime/startWorker.js';
import type { WorkerHost } from './worker/GraphHandle.js';
import type { GraphJobs } from './worker/GraphJobs.js';

export class WorkerCrash extends FragError {
  constructor(reason: string) {
    super('internal', `The search stopped unexpectedly (${reason}). Nothing was lost; try again.`);
  }
}

let spare: { remote: Remote<GraphJobs>; methods: Partial<WorkerHost> } | undefined;

function start(methods: Partial<WorkerHost>): Remote<GraphJobs> {
  const crashError = (reason: string): Error => new WorkerCrash(reason);
  return startWorker<GraphJobs>('engine/worker/graphWorker', { title: 'The search', methods, crashError });
}

/** For a process that exists to ask a question: its worker then loads on another core while the engine does on this one. */
export function startGraphWorkerEarly(): void {
  const methods = {};
  spare ??= { remote: start(methods), methods };
}

export function startGraphWorker(host: Partial<WorkerHost>): Remote<GraphJobs> {
  const taken = spare;
  spare = undefined;
  if (!taken?.remote.alive) return start(host);
  Object.assign(taken.methods, host);
  return taken.remote;
}
