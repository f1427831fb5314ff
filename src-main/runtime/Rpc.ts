import { cancelledError, type ErrorData, fromErrorData, toErrorData } from '../api/FragError.js';

/** What a method gets beside its input. */
export interface RpcContext<Event = never> {
  readonly signal: AbortSignal;
  /** In a worker thread this sees a cancellation at once, even in a loop that never yields. */
  throwIfAborted(): void;
  emit(event: Event): void;
  /** Like `emit`, but settles once the caller has dealt with the event, so that a slow reader holds the method back. */
  deliver(event: Event): Promise<void>;
}

/** An object of functions `(input, context: RpcContext<Event>) => output`. All three cross as plain data. */
export type RpcMethods<Methods> = { [Name in keyof Methods]: (input: never, context: never) => unknown };
export type NoMethods = Record<never, never>;

export type RpcInput<Method> = Method extends (input: infer Input, context: never) => unknown ? Input : never;
export type RpcOutput<Method> = Method extends (input: never, context: never) => infer Output ? Awaited<Output> : never;
export type RpcEvent<Method> = Method extends (input: never, context: RpcContext<infer Event>) => unknown
  ? Event
  : never;

export interface RpcCallOptions<Event> {
  /** Aborting rejects the call at once, and tells the method. */
  signal?: AbortSignal;
  onEvent?: (event: Event) => unknown;
}

export type RpcMessage =
  | { type: 'call'; id: number; method: string; input: unknown }
  | { type: 'cancel' | 'cancel-heard' | 'received'; id: number }
  | { type: 'event'; id: number; event: unknown; awaited: boolean }
  | { type: 'result'; id: number; result: unknown }
  | { type: 'error'; id: number; error: ErrorData; stack?: string };

export interface RpcLink {
  send(message: RpcMessage): void;
  /** Told when calls start and stop waiting, so that an idle link need not keep the process alive. */
  setWaiting?(waiting: boolean): void;
  /** Shared memory where this side marks the calls that it cancels. */
  cancelledHere?: Int32Array;
  /** Shared memory where the other side does. */
  cancelledThere?: Int32Array;
}

interface OutgoingCall {
  resolve(result: unknown): void;
  reject(error: unknown): void;
  onEvent?: (event: never) => unknown;
}

class IncomingCall implements RpcContext<unknown> {
  /** Made when first asked for: most calls only poll, and a signal takes as long to make as a short call to run. */
  private controller: AbortController | undefined;
  private readonly deliveries: (() => void)[] = [];

  constructor(
    private readonly id: number,
    private readonly link: RpcLink,
  ) {}

  get signal(): AbortSignal {
    return (this.controller ??= new AbortController()).signal;
  }

  readonly throwIfAborted = (): void => {
    const flags = this.link.cancelledThere;
    if (this.controller?.signal.aborted || (flags && Atomics.load(flags, this.id % flags.length) === this.id)) {
      throw cancelledError();
    }
  };

  readonly emit = (event: unknown): void => this.link.send({ type: 'event', id: this.id, event, awaited: false });

  readonly deliver = async (event: unknown): Promise<void> => {
    this.throwIfAborted();
    this.link.send({ type: 'event', id: this.id, event, awaited: true });
    await new Promise<void>((resolve) => this.deliveries.push(resolve));
    this.throwIfAborted();
  };

  confirmDelivery(): void {
    this.deliveries.shift()?.();
  }

  cancel(): void {
    (this.controller ??= new AbortController()).abort(cancelledError());
    for (const resolve of this.deliveries.splice(0)) resolve();
  }
}

/** One end of a two-way link: it calls the other side's methods, and serves its own. */
export class Rpc<Other extends RpcMethods<Other>> {
  private readonly outgoing = new Map<number, OutgoingCall>();
  private readonly incoming = new Map<number, IncomingCall>();
  private lastId = 0;
  private failure: Error | null = null;

  constructor(
    private readonly link: RpcLink,
    private readonly methods: object = {},
  ) {}

  get alive(): boolean {
    return this.failure === null;
  }

  call<Name extends keyof Other & string>(
    method: Name,
    input: RpcInput<Other[Name]>,
    { signal, onEvent }: RpcCallOptions<RpcEvent<Other[Name]>> = {},
  ): Promise<RpcOutput<Other[Name]>> {
    if (signal?.aborted) return Promise.reject(cancelledError());
    if (this.failure) return Promise.reject(this.failure);
    const id = (this.lastId = (this.lastId % 0x7fffffff) + 1);
    const cancel = (): void => this.abandon(id, cancelledError());
    const result = new Promise<RpcOutput<Other[Name]>>((resolve, reject) => {
      this.link.send({ type: 'call', id, method, input });
      this.outgoing.set(id, { resolve, reject, onEvent });
      if (this.outgoing.size === 1) this.link.setWaiting?.(true);
      signal?.addEventListener('abort', cancel);
    });
    return signal ? result.finally(() => signal.removeEventListener('abort', cancel)) : result;
  }

  receive(message: RpcMessage): void {
    switch (message.type) {
      case 'call':
        return void this.serve(message.id, message.method, message.input);
      case 'cancel':
        this.incoming.get(message.id)?.cancel();
        return this.link.send({ type: 'cancel-heard', id: message.id });
      case 'received':
        return this.incoming.get(message.id)?.confirmDelivery();
      case 'event':
        return void this.passEvent(message.id, message.event, message.awaited);
      case 'result':
        return this.take(message.id)?.resolve(message.result);
      case 'error': {
        const error = fromErrorData(message.error);
        if (message.stack) error.stack = message.stack;
        return this.take(message.id)?.reject(error);
      }
    }
  }

  /** Ends the link: every call, waiting or still to come, fails with this error. */
  fail(error: Error): void {
    if (this.failure) return;
    this.failure = error;
    for (const id of [...this.outgoing.keys()]) this.abandon(id, error);
    for (const call of this.incoming.values()) call.cancel();
  }

  private take(id: number): OutgoingCall | undefined {
    const call = this.outgoing.get(id);
    if (this.outgoing.delete(id) && this.outgoing.size === 0) this.link.setWaiting?.(false);
    return call;
  }

  private abandon(id: number, error: unknown): void {
    const call = this.take(id);
    if (!call) return;
    const flags = this.link.cancelledHere;
    if (flags) Atomics.store(flags, id % flags.length, id);
    this.link.send({ type: 'cancel', id });
    call.reject(error);
  }

  private async passEvent(id: number, event: unknown, awaited: boolean): Promise<void> {
    try {
      await this.outgoing.get(id)?.onEvent?.(event as never);
      if (awaited) this.link.send({ type: 'received', id });
    } catch (error) {
      this.abandon(id, error);
    }
  }

  private async serve(id: number, name: string, input: unknown): Promise<void> {
    const call = new IncomingCall(id, this.link);
    this.incoming.set(id, call);
    try {
      call.throwIfAborted();
      const method: unknown = Reflect.get(this.methods, name);
      if (typeof method !== 'function') throw new Error(`There is no method "${name}" to call.`);
      this.link.send({ type: 'result', id, result: await method.call(this.methods, input, call) });
    } catch (cause) {
      const error = toErrorData(cause);
      const stack = error.code === 'internal' && cause instanceof Error ? cause.stack : undefined;
      this.link.send({ type: 'error', id, error, stack });
    } finally {
      this.incoming.delete(id);
    }
  }
}
