import { SvelteMap } from 'svelte/reactivity';
import type { ModelInfo, ModelRole } from '../api.js';
import { call } from '../host/client.js';
import { formatList } from '../lib/format.js';
import { Task } from '../lib/Task.svelte.js';
import { toasts } from '../ui/toasts.svelte.js';

class ModelShelf {
  models = $state.raw<ModelInfo[]>([]);
  /** By catalogue name. They go on while another view is shown. */
  readonly downloads = new SvelteMap<string, Task>();

  /** Goes on after its dialog is closed. */
  readonly setup = new Task();

  /** Whether set-up has anything left to offer. */
  get incomplete(): boolean {
    return !this.chosenFor('ranker') || !this.chosenFor('generator');
  }

  chosenFor(role: ModelRole): ModelInfo | undefined {
    return this.models.find((model) => model.chosenFor.includes(role));
  }

  async refresh(): Promise<void> {
    this.models = await call('models.list', {});
  }

  async choose(role: ModelRole, name: string | null): Promise<void> {
    this.models = await call('models.choose', { role, name });
  }

  /** Whether all of them are now in use. */
  async setUp(names: string[]): Promise<boolean> {
    const models = await this.setup.run(({ signal, onProgress }) =>
      call(
        'models.setup',
        { names },
        {
          signal,
          onEvent: (progress) => {
            // The encoder is in use by the time that the language model starts to arrive.
            if (progress.phase !== this.setup.progress?.phase) void toasts.attempt(() => this.refresh());
            onProgress(progress);
          },
        },
      ),
    );
    // After a failure or a cancel, the smaller ones may be in use all the same.
    await toasts.attempt(() => this.refresh());
    if (models) toasts.show(`Now using ${formatList(names)}.`);
    return models !== undefined;
  }

  async download(name: string): Promise<void> {
    const task = new Task();
    this.downloads.set(name, task);
    await task.run(async ({ signal, onProgress }) => {
      await call('models.download', { name }, { signal, onEvent: onProgress });
      await this.refresh();
      toasts.show(`Downloaded ${name}. Choose it for a role to use it.`);
    });
  }
}

export const modelShelf = new ModelShelf();
