import type { Remote } from '../runtime/Remote.js';
import type { RpcCallOptions, RpcEvent, RpcInput, RpcOutput } from '../runtime/Rpc.js';
import { untilAborted } from '../runtime/untilAborted.js';
import { startGraphWorker } from './startGraphWorker.js';
import type { GraphHandle, WorkerHost } from './worker/GraphHandle.js';
import type { GraphJobs } from './worker/GraphJobs.js';

export type JobName = Exclude<keyof GraphJobs, 'open'>;
export type JobOptions<Name extends JobName> = RpcCallOptions<RpcEvent<GraphJobs[Name]>> & { signal: AbortSignal };

/** A thread that holds one graph. It starts at once, so that it loads its code while the graph is still opening. */
export class GraphWorker {
  private readonly remote: Remote<GraphJobs>;
  private readonly opened: Promise<void>;
  private ready = false;

  constructor(handle: Promise<GraphHandle>, host: Partial<WorkerHost>) {
    this.remote = startGraphWorker(host);
    this.opened = handle.then((graph) => this.remote.call('open', graph));
    this.opened.then(
      () => (this.ready = true),
      () => this.remote.stop(),
    );
  }

  get alive(): boolean {
    return this.remote.alive;
  }

  async whenReady(signal: AbortSignal): Promise<void> {
    if (!this.ready) await untilAborted(this.opened, signal);
  }

  async run<Name extends JobName>(
    job: Name,
    input: RpcInput<GraphJobs[Name]>,
    options: JobOptions<Name>,
  ): Promise<RpcOutput<GraphJobs[Name]>> {
    await this.whenReady(options.signal);
    return this.remote.call(job, input, options);
  }

  /** Runs one long job on this worker, and then ends it, which returns all the memory that the job took. */
  async spendOn<Result>(work: (worker: GraphWorker) => Promise<Result>): Promise<Result> {
    try {
      return await work(this);
    } finally {
      await this.stop();
    }
  }

  stop(): Promise<void> {
    return this.remote.stop();
  }
}
