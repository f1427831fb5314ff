import { FragError } from '../api/FragError.js';
import { Rpc, type RpcLink, type RpcMethods } from './Rpc.js';

export interface RemoteOptions {
  /** What the user knows it as, such as "The import". */
  title: string;
  /** The methods that it may call here. */
  methods?: object;
  /** Default: Node's own limit. */
  maxHeapMb?: number;
  /** The error that calls get when it dies. Default: an `internal` one that gives the title and the reason. */
  crashError?: (reason: string) => Error;
}

export interface Lifetime {
  /** A child's process id, or a worker's thread id. */
  id: number | undefined;
  /** Gives the reason, in words. Never rejects. */
  exited: Promise<string>;
  kill(): void;
}

/** A worker thread or a child process. While no call waits on it, it does not keep this process alive. */
export class Remote<Other extends RpcMethods<Other>> extends Rpc<Other> {
  readonly id: number | undefined;
  readonly exited: Promise<void>;

  constructor(
    link: RpcLink,
    private readonly lifetime: Lifetime,
    private readonly options: RemoteOptions,
  ) {
    super(link, options.methods);
    this.id = lifetime.id;
    this.exited = lifetime.exited.then((reason) =>
      this.fail(
        options.crashError?.(reason) ?? new FragError('internal', `${options.title} stopped unexpectedly: ${reason}.`),
      ),
    );
  }

  /** Ends it at once, whatever it is doing, and waits until it has gone. */
  stop(): Promise<void> {
    this.fail(new FragError('cancelled', `${this.options.title} was stopped.`));
    this.lifetime.kill();
    return this.exited;
  }
}
