import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { locateEntry } from './locateEntry.js';
import { Remote, type RemoteOptions } from './Remote.js';
import type { RpcLink, RpcMessage, RpcMethods } from './Rpc.js';

const keptOutputLength = 8000;

export interface ChildOptions extends RemoteOptions {
  /** Added to this process's environment. */
  env?: Record<string, string>;
  /** Another Node runtime. Messages then cross as JSON, since two versions of V8 may not share a wire format. */
  execPath?: string;
  /** Gets what the child writes to standard error. Its standard output is dropped, as ours may carry JSON. */
  onErrorOutput?: (text: string) => void;
}

function exitReason(code: number | null, signal: string | null, errorOutput: string): string {
  if (/out of memory|bad_alloc/i.test(errorOutput)) return 'it ran out of memory';
  if (signal === 'SIGKILL') return 'it was killed, perhaps for want of memory';
  const ending = signal ? `signal ${signal}` : `exit code ${code}`;
  const lastError = errorOutput.match(/^\w*Error\b.*$/gm)?.at(-1);
  return lastError ? `${ending} (${lastError})` : ending;
}

/** Starts a process on an entry that calls `serveParent`. It ends when this process does. */
export function startChild<Other extends RpcMethods<Other>>(entry: string, options: ChildOptions): Remote<Other> {
  const { file, loader } = locateEntry(entry);
  const flags = [
    ...(loader ? ['--import', loader] : []),
    ...(options.maxHeapMb ? [`--max-old-space-size=${options.maxHeapMb}`] : []),
  ];
  // Electron's `fork` throws once the RunAsNode fuse is off, whatever runtime it is given.
  const child = spawn(options.execPath ?? process.execPath, [...flags, file], {
    env: { ...process.env, ...options.env },
    windowsHide: true,
    serialization: options.execPath ? 'json' : 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let errorOutput = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    errorOutput = (errorOutput + text).slice(-keptOutputLength);
    options.onErrorOutput?.(text);
  });
  const exited = new Promise<string>((resolve) => {
    child.on('error', (error) => child.pid === undefined && resolve(error.message));
    child.on('exit', (code, signal) => {
      // Its last words are still in the pipe, which a grandchild may hold open.
      const finish = (): void => {
        clearTimeout(timer);
        child.stderr?.destroy();
        resolve(exitReason(code, signal, errorOutput));
      };
      const timer = setTimeout(finish, 200);
      child.on('close', finish);
    });
  });
  const setWaiting = (waiting: boolean): void => {
    for (const handle of [child, child.channel, child.stderr as Socket | null]) handle?.[waiting ? 'ref' : 'unref']();
  };
  // A message to a child that has just died is lost; `exited` reports the death.
  const link: RpcLink = { send: (message) => void (child.connected && child.send(message, () => {})), setWaiting };
  const kill = (): void => {
    setWaiting(true);
    child.kill('SIGKILL');
  };
  const remote = new Remote<Other>(link, { id: child.pid, exited, kill }, options);
  child.on('message', (message) => remote.receive(message as RpcMessage));
  setWaiting(false);
  return remote;
}
