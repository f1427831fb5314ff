import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import type { FragApi } from '../../api/contract.js';
import { createMcpServer } from './createMcpServer.js';

export interface McpOptions {
  stdin: Readable;
  stdout: Writable;
  signal: AbortSignal;
  /** Default: the user's only graph. */
  defaultGraph?: string;
}

/** Serves until the signal is aborted, or the client has closed its end and had all its replies. */
export async function serveMcp(engine: FragApi, { stdin, stdout, signal, defaultGraph }: McpOptions): Promise<void> {
  const running = new Set<Promise<unknown>>();
  const watched: FragApi = {
    call(name, input, options) {
      const result = engine.call(name, input, options);
      const settled: Promise<unknown> = result.catch(() => undefined).finally(() => running.delete(settled));
      running.add(settled);
      return result;
    },
  };
  const server = createMcpServer(watched, defaultGraph);
  await server.connect(new StdioServerTransport(stdin, stdout));

  const served = async (): Promise<void> => {
    await finished(stdin, { writable: false }).catch(() => undefined);
    do {
      await Promise.all(running);
      await setImmediate();
    } while (running.size > 0);
  };
  if (!signal.aborted) await Promise.race([served(), once(signal, 'abort')]);
  await server.close();
}
