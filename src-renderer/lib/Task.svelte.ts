import type { Progress } from '../api.js';
import { isCancellation, messageOf } from '../host/CallError.js';

export interface TaskContext {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** Work that the user can watch and cancel. A new run cancels the one before it. */
export class Task {
  running = $state(false);
  error = $state<string | null>(null);
  progress = $state.raw<Progress | null>(null);
  #controller: AbortController | null = null;

  /** Resolves to undefined when the work fails or is cancelled. */
  async run<Result>(work: (context: TaskContext) => Promise<Result>): Promise<Result | undefined> {
    this.cancel();
    const controller = (this.#controller = new AbortController());
    const { signal } = controller;
    this.running = true;
    try {
      const result = await work({ signal, onProgress: (progress) => (this.progress = progress) });
      return signal.aborted ? undefined : result;
    } catch (error) {
      if (!signal.aborted && !isCancellation(error)) this.error = messageOf(error);
      return undefined;
    } finally {
      if (!signal.aborted) {
        this.running = false;
        this.progress = null;
      }
    }
  }

  cancel(): void {
    this.#controller?.abort();
    this.running = false;
    this.error = null;
    this.progress = null;
  }
}
