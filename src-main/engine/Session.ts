import type { Settings } from '../api/settings.js';
import type { RpcInput, RpcOutput } from '../runtime/Rpc.js';
import type { OpenGraph } from '../store/openGraph.js';
import type { StoredGraph } from '../store/StoredGraph.js';
import { GraphWorker, type JobName, type JobOptions } from './GraphWorker.js';
import { WorkerCrash } from './startGraphWorker.js';
import type { GraphHandle, WorkerHost } from './worker/GraphHandle.js';
import type { GraphJobs } from './worker/GraphJobs.js';

/** One revision of one graph, open: its snapshot, its database, and the workers that search it. */
export class Session {
  /** Null for a remote graph, and once closed. */
  local: Promise<OpenGraph | null>;
  private readonly workers = new Set<GraphWorker>();
  private questionWorker: GraphWorker | undefined;
  private warmedUp = false;
  private closing: Promise<void> | undefined;

  constructor(
    readonly stored: StoredGraph,
    open: () => Promise<OpenGraph>,
    private readonly runNeural: WorkerHost['runNeural'],
  ) {
    this.local = stored.remote ? Promise.resolve(null) : open();
  }

  get closed(): boolean {
    return this.closing !== undefined;
  }

  requireOpen(): void {
    if (this.closed) throw new Error('The graph has been closed.');
  }

  /** Runs a short job on the worker that stays warm. Such jobs change nothing, so one that a crash cut off runs again. */
  async run<Name extends JobName>(
    job: Name,
    input: RpcInput<GraphJobs[Name]>,
    options: JobOptions<Name>,
  ): Promise<RpcOutput<GraphJobs[Name]>> {
    try {
      return await this.warmWorker().run(job, input, options);
    } catch (error) {
      if (!(error instanceof WorkerCrash)) throw error;
      return this.warmWorker().run(job, input, options);
    }
  }

  /** Answers a question for nobody, so that the user's first finds the labels read and the code compiled. */
  warmUp(question: string, { preset, pipeline }: Settings): void {
    if (this.warmedUp || this.stored.remote) return;
    this.warmedUp = true;
    const input = { request: { question, preset, route: 'auto' as const }, settings: pipeline, neural: {} };
    this.run('answer', input, { signal: new AbortController().signal }).catch(() => {});
  }

  /** A further worker on the same snapshot, so that a long job holds up no question. */
  startWorker(): GraphWorker {
    this.requireOpen();
    for (const worker of this.workers) if (!worker.alive) this.workers.delete(worker);
    const worker = new GraphWorker(this.handle(), {
      queryEdges: async (query) => (await this.local)!.queryEdges(query),
      queryRows: async (query) => (await this.local)!.queryRows(query),
      runNeural: this.runNeural,
    });
    this.workers.add(worker);
    return worker;
  }

  close(): Promise<void> {
    return (this.closing ??= this.release());
  }

  private warmWorker(): GraphWorker {
    if (!this.questionWorker?.alive) this.questionWorker = this.startWorker();
    return this.questionWorker;
  }

  private async handle(): Promise<GraphHandle> {
    const { userFolder, remote, switches } = this.stored;
    if (remote) return { type: 'remote', userFolder, switches, ...remote };
    return { type: 'local', userFolder, shared: (await this.local)!.shared };
  }

  private async release(): Promise<void> {
    await Promise.all(Array.from(this.workers, (worker) => worker.stop()));
    await (await this.local.catch(() => null))?.close();
    this.local = Promise.resolve(null);
  }
}
