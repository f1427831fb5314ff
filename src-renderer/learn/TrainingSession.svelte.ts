import type { CallOutput } from '../api.js';
import { call } from '../host/client.js';
import { Task } from '../lib/Task.svelte.js';

export class TrainingSession {
  /** The last run in this window, which may have been turned down. */
  report = $state.raw<CallOutput<'learning.train'> | null>(null);
  readonly task = new Task();

  constructor(readonly graph: string) {}

  async train(): Promise<void> {
    const report = await this.task.run(({ signal, onProgress }) =>
      call('learning.train', { graph: this.graph }, { signal, onEvent: onProgress }),
    );
    this.report = report ?? this.report;
  }
}
