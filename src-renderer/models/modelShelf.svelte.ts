import { SvelteMap } from 'svelte/reactivity';
import type { ModelInfo, ModelRole } from '../api.js';
import { call } from '../host/client.js';
import { Task } from '../lib/Task.svelte.js';
import { toasts } from '../ui/toasts.svelte.js';

class ModelShelf {
  models = $state.raw<ModelInfo[]>([]);
  /** By catalogue name. They go on while another view is shown. */
  readonly downloads = new SvelteMap<string, Task>();

  chosenFor(role: ModelRole): ModelInfo | undefined {
    return this.models.find((model) => model.chosenFor.includes(role));
  }

  async refresh(): Promise<void> {
    this.models = await call('models.list', {});
  }

  async choose(role: ModelRole, name: string | null): Promise<void> {
    this.models = await call('models.choose', { role, name });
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
