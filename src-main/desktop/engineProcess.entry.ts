import { createEngine } from '../engine/createEngine.js';
import type { RpcContext } from '../runtime/Rpc.js';
import { serveParent } from '../runtime/serveParent.js';
import { callByName } from '../server/relayCall.js';

const engine = createEngine();

const methods = {
  async call({ name, input }: { name: string; input: unknown }, context: RpcContext<unknown>): Promise<unknown> {
    // A cancelled delivery rejects; the call itself hears of that through its signal.
    const deliver = (event: unknown): Promise<void> => context.deliver(event).catch(() => undefined);
    return callByName(await engine, { name, input, signal: context.signal }, deliver);
  },
  async close(): Promise<void> {
    await (await engine).close();
  },
};
export type EngineMethods = typeof methods;

serveParent(methods);
