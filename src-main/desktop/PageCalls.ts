import { toErrorData } from '../api/FragError.js';
import { type CallMessage, channels, type Outcome } from '../api/host.js';
import type { EngineProcess } from './EngineProcess.js';
import type { MainWindow } from './MainWindow.js';

export async function outcomeOf(work: () => unknown): Promise<Outcome> {
  try {
    return { type: 'result', result: await work() };
  } catch (error) {
    return { type: 'error', error: toErrorData(error) };
  }
}

/** The calls that the page has running. They end with it. */
export class PageCalls {
  private readonly running = new Map<string, { name: string; controller: AbortController }>();

  constructor(
    private readonly engine: EngineProcess,
    private readonly window: MainWindow,
    private readonly onResult: (name: string, result: unknown) => void,
  ) {
    window.on('page-gone', () => this.running.forEach(({ controller }) => controller.abort()));
  }

  get names(): string[] {
    return [...this.running.values()].map(({ name }) => name);
  }

  async run(id: string, name: string, input: unknown, onEvent: (event: unknown) => unknown): Promise<unknown> {
    const controller = new AbortController();
    this.running.set(id, { name, controller });
    try {
      const result = await this.engine.call(name, input, { signal: controller.signal, onEvent });
      this.onResult(name, result);
      return result;
    } finally {
      this.running.delete(id);
    }
  }

  /** Runs a call, and sends the page its events and its outcome. */
  async relay(id: string, name: string, input: unknown): Promise<void> {
    const send = (message: CallMessage): void => this.window.post(channels.message, id, message);
    send(await outcomeOf(() => this.run(id, name, input, (event) => send({ type: 'event', event }))));
  }

  cancel(id: string): void {
    this.running.get(id)?.controller.abort();
  }
}
