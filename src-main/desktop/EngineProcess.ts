import { setTimeout as delay } from 'node:timers/promises';
import { cancelledError, FragError, toErrorData } from '../api/FragError.js';
import type { Remote } from '../runtime/Remote.js';
import type { RpcCallOptions } from '../runtime/Rpc.js';
import { startChild } from '../runtime/startChild.js';
import type { EngineMethods } from './engineProcess.entry.js';
import type { Log } from './Log.js';

const closingTimeMs = 5000;

/**
 * The engine, in a process of its own on a real Node runtime. Kùzu's addon cannot load inside Electron on Windows;
 * doing the same everywhere leaves one path to test, and lets the window outlive a crash in native code.
 */
export class EngineProcess {
  private child: Remote<EngineMethods> | undefined;
  private closed = false;

  constructor(
    private readonly nodeRuntime: string,
    private readonly log: Log,
  ) {}

  /** Starts it unless it runs. Each call does so too, which is how it comes back after a crash. */
  start(): Remote<EngineMethods> {
    if (this.child?.alive) return this.child;
    this.log.write(`Starting the engine on ${this.nodeRuntime}`);
    return (this.child = startChild<EngineMethods>('desktop/engineProcess', {
      title: 'The engine',
      execPath: this.nodeRuntime,
      onErrorOutput: (text) => this.log.write(`Engine: ${text}`),
      crashError: (reason) => this.explainCrash(reason),
    }));
  }

  /** The engine checks the name and the input. */
  async call(name: string, input: unknown, options?: RpcCallOptions<unknown>): Promise<unknown> {
    if (this.closed) throw cancelledError();
    try {
      return await this.start().call('call', { name, input }, options);
    } catch (error) {
      // Inputs are never logged: they hold questions and secrets.
      if (toErrorData(error).code === 'internal') this.log.fault(`The call ${name} failed`, error);
      throw error;
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    if (!this.child?.alive) return;
    const closing = this.child.call('close', undefined).catch((error) => this.log.fault('Closing failed', error));
    await Promise.race([closing, delay(closingTimeMs, undefined, { ref: false })]);
    await this.child.stop();
  }

  private explainCrash(reason: string): FragError {
    if (!this.closed) this.log.write(`The engine stopped: ${reason}`);
    const message = /^spawn /.test(reason)
      ? `Node could not be started as "${this.nodeRuntime}". Reinstall FRAG Desktop, or set FRAG_NODE to Node 20.19 or later.`
      : `The engine stopped unexpectedly: ${reason}. Try again, and it will restart.`;
    return new FragError('internal', message);
  }
}
