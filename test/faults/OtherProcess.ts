import { type ChildProcess, spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { CallInput, CallName, CallOutput, FragApi } from '../../src-main/api/contract.js';
import { Rpc, type RpcMessage } from '../../src-main/runtime/Rpc.js';
import type { EngineProcessMethods } from './engineProcess.js';

const script = fileURLToPath(new URL('engineProcess.ts', import.meta.url));

export class ProcessEnded extends Error {}

/** An engine in a process of its own, optionally under a command that restricts or watches it. */
export class OtherProcess implements FragApi {
  readonly control: Rpc<EngineProcessMethods>;
  readonly exited: Promise<void>;
  private readonly child: ChildProcess;

  constructor(home: string, { under = [] as string[] } = {}) {
    const [command, ...input] = [...under, process.execPath, '--import', 'tsx', script];
    const child = spawn(command!, input, {
      env: { ...process.env, FRAG_HOME: home },
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.child = child;
    this.control = new Rpc({ send: (message) => void (child.connected && child.send(message, () => {})) });
    child.on('message', (message) => this.control.receive(message as RpcMessage));
    this.exited = new Promise((resolve) => child.on('exit', () => resolve(this.control.fail(new ProcessEnded()))));
  }

  call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>> {
    return this.control.call('call', { name, input }) as Promise<CallOutput<Name>>;
  }

  kill(): Promise<void> {
    this.child.kill('SIGKILL');
    return this.exited;
  }

  /** Reaches the engine even where it is not the process that was started here. */
  stop(): Promise<void> {
    if (this.child.connected) this.child.disconnect();
    return this.exited;
  }
}
