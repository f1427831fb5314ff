import { FragError } from '../../src-main/api/FragError.js';
import type { RpcContext } from '../../src-main/runtime/Rpc.js';
import { serveParent } from '../../src-main/runtime/serveParent.js';

let delivered = 0;

const methods = {
  echo: (input: unknown) => input,
  viaParent: (input: number): Promise<number> => parent.call('double', input),
  refuse: () => Promise.reject(new FragError('not-found', 'No such thing.')),
  async count(to: number, context: RpcContext<number>) {
    for (delivered = 0; delivered < to; delivered++) await context.deliver(delivered);
  },
  delivered: () => delivered,
  spin(_: null, context: RpcContext<string>) {
    context.emit('spinning');
    for (;;) context.throwIfAborted();
  },
  hang(_: null, context: RpcContext<string>) {
    context.emit('hanging');
    for (;;);
  },
  crash: () => new Promise(() => setImmediate(() => JSON.parse('{'))),
};
export type EchoMethods = typeof methods;

const parent = serveParent<{ double(input: number): number }>(methods);
