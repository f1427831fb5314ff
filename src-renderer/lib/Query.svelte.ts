import { Task } from './Task.svelte.js';

/**
 * Data that a component loads, and loads again when state that `load` reads before its first `await` changes.
 * The last value stays while the next is on its way, so that lists do not flicker.
 */
export class Query<Value> {
  value = $state.raw<Value>();
  readonly #task = new Task();
  #reloads = $state(0);

  constructor(load: (options: { signal: AbortSignal }) => Promise<Value>) {
    $effect(() => {
      void this.#reloads;
      void this.#task.run(async ({ signal }) => {
        const value = await load({ signal });
        if (!signal.aborted) this.value = value;
      });
      return () => this.#task.cancel();
    });
  }

  get loading(): boolean {
    return this.#task.running;
  }

  get error(): string | null {
    return this.#task.error;
  }

  reload = (): void => {
    this.#reloads++;
  };
}
