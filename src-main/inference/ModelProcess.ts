import { cancelledError, FragError, toErrorData } from '../api/FragError.js';
import { fileStamp } from '../runtime/fileStamp.js';
import type { Remote } from '../runtime/Remote.js';
import type { RpcContext, RpcMethods, RpcOutput } from '../runtime/Rpc.js';
import { startChild } from '../runtime/startChild.js';
import { type Device, deviceNames, type LoadAttempt, type LoadRequest } from './devices.js';
import { firstLine } from './firstLine.js';

export interface ModelOptions {
  name: string;
  path: string;
  /** Default: auto, the best device that passes a trial run. */
  device?: 'auto' | 'cpu';
  /** Default: the library's own choice. */
  threads?: number;
}

export interface ModelStatus {
  device: string | null;
  fallbackReason: string | null;
  problem: string | null;
}

interface Loadable {
  /** Loads the model on the next device, and proves it with a trial run. */
  load(request: LoadRequest, context: RpcContext<LoadAttempt>): unknown;
}

// A broken model should not cost a new process for every question.
const retryAfterMs = 30_000;
// Some drivers hang where others fail.
const gpuLoadLimitMs = 300_000;

/** One model in a child process, which starts on first use, stays loaded, and starts again after it dies. */
export class ModelProcess<Methods extends RpcMethods<Methods> & Loadable> {
  readonly status: ModelStatus = { device: null, fallbackReason: null, problem: null };
  private child: Remote<Methods> | null = null;
  private device: Device = 'cpu';
  private loading: Promise<RpcOutput<Methods['load']>> | null = null;
  private refusal: { error: FragError; until: number; stamp: string } | null = null;
  private readonly failedGpus = new Map<Device, string>();
  private uses = 0;
  private wanted = true;

  constructor(
    private readonly entry: string,
    readonly options: ModelOptions,
  ) {}

  get processId(): number | undefined {
    return this.child?.alive ? this.child.id : undefined;
  }

  /** Loads the model now, which runs its trial. */
  prove(signal?: AbortSignal): Promise<RpcOutput<Methods['load']>> {
    return this.use(async (_child, loaded) => loaded, signal);
  }

  /** Runs work against the loaded model. Cancelling leaves a load running, since the next question will want it. */
  async use<Result>(
    work: (child: Remote<Methods>, loaded: RpcOutput<Methods['load']>) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    this.uses++;
    try {
      const loaded = await untilAborted(this.load(), signal);
      const { child } = this;
      if (!child) throw this.unloaded();
      const result = await work(child, loaded).catch((error: unknown) => this.failedRun(child, error));
      this.status.problem = null;
      return result;
    } finally {
      if (--this.uses === 0 && !this.wanted) await this.stop();
    }
  }

  /** A model that is not wanted gives its memory back whenever it has no work in hand. */
  async setWanted(wanted: boolean): Promise<void> {
    this.wanted = wanted;
    if (!wanted && this.uses === 0) await this.stop();
  }

  async stop(): Promise<void> {
    const { child } = this;
    this.child = this.loading = null;
    await child?.stop();
  }

  private load(): Promise<RpcOutput<Methods['load']>> {
    const { refusal } = this;
    if (refusal && Date.now() < refusal.until && refusal.stamp === fileStamp(this.options.path)) throw refusal.error;
    this.loading ??= this.loadOnBestDevice();
    return this.loading;
  }

  private async loadOnBestDevice(): Promise<RpcOutput<Methods['load']>> {
    const { name, path, threads } = this.options;
    const cpuOnly = this.options.device === 'cpu';
    for (;;) {
      const child = startChild<Methods>(this.entry, {
        title: `The model ${name}`,
        crashError: (reason) => new FragError('model', `Its process stopped: ${reason}.`),
      });
      this.child = child;
      let attempt = { device: 'cpu', reason: null } as LoadAttempt;
      const deadline = new AbortController();
      const timer = setTimeout(() => attempt.device !== 'cpu' && deadline.abort(), gpuLoadLimitMs).unref();
      try {
        const loaded = await (child as unknown as Remote<Loadable>).call(
          'load',
          { path, threads, skip: cpuOnly ? 'all' : [...this.failedGpus.keys()] },
          { signal: deadline.signal, onEvent: (event) => (attempt = event) },
        );
        this.device = attempt.device;
        this.status.device = deviceNames[attempt.device];
        this.status.fallbackReason = cpuOnly
          ? 'The device setting is "cpu".'
          : [...this.failedGpus.values()].join(' ') || attempt.reason;
        void child.exited.then(() => this.child === child && (this.loading = null));
        return loaded as RpcOutput<Methods['load']>;
      } catch (error) {
        await child.stop();
        if (this.child !== child) throw this.unloaded();
        if (attempt.device === 'cpu') throw this.refuse(error);
        const cause = deadline.signal.aborted ? 'It did not answer in time' : firstLine(error);
        this.failedGpus.set(attempt.device, `${deviceNames[attempt.device]} failed its trial run. ${cause}.`);
      } finally {
        clearTimeout(timer);
      }
    }
  }

  private unloaded(): FragError {
    return new FragError('model', `The model ${this.options.name} was unloaded while in use.`);
  }

  private refuse(cause: unknown): FragError {
    const { name, path } = this.options;
    const error = new FragError('model', `The model ${name} could not be loaded. ${firstLine(cause)}.`, { cause });
    this.refusal = { error, until: Date.now() + retryAfterMs, stamp: fileStamp(path) };
    this.loading = null;
    // The CPU failed too, so the fault is the model's and not the GPUs'.
    this.failedGpus.clear();
    this.status.problem = error.message;
    return error;
  }

  private async failedRun(child: Remote<Methods>, cause: unknown): Promise<never> {
    if (toErrorData(cause).code === 'cancelled') throw this.child === child ? cause : this.unloaded();
    const onGpu = this.device !== 'cpu';
    if (onGpu) this.failedGpus.set(this.device, `${deviceNames[this.device]} failed in use. ${firstLine(cause)}.`);
    if (this.child === child) await this.stop();
    const next = `It will be loaded again${onGpu ? ', on another device,' : ''} for the next question.`;
    this.status.problem = `The model ${this.options.name} failed. ${firstLine(cause)}. ${next}`;
    throw new FragError('model', this.status.problem, { cause });
  }
}

function untilAborted<Result>(work: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(cancelledError());
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
