import type { Readable, Writable } from 'node:stream';

export type OutputStream = Writable & { isTTY?: boolean; columns?: number };

/** All that a command takes from the process it runs in. */
export interface Terminal {
  stdin: Readable & { isTTY?: boolean };
  stdout: OutputStream;
  stderr: OutputStream;
  env: NodeJS.ProcessEnv;
  /** Aborted by Ctrl-C, or when the reader of standard output has gone. */
  signal: AbortSignal;
}
