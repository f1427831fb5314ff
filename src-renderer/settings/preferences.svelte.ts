import { MediaQuery } from 'svelte/reactivity';
import type { SettingChanges, Settings } from '../api.js';
import { call } from '../host/client.js';

const systemDark = new MediaQuery('prefers-color-scheme: dark');

class Preferences {
  values = $state.raw<Settings | null>(null);

  /** Until the settings arrive, the theme of the last launch avoids a flash. */
  readonly theme: 'light' | 'dark' = $derived.by(() => {
    const choice = this.values?.theme ?? localStorage.getItem('theme');
    if (choice === 'light' || choice === 'dark') return choice;
    return systemDark.current ? 'dark' : 'light';
  });

  async refresh(): Promise<void> {
    this.#take(await call('settings.get', {}));
  }

  async change(changes: SettingChanges): Promise<void> {
    this.#take(await call('settings.update', { changes }));
  }

  async reset(key?: string): Promise<void> {
    this.#take(await call('settings.reset', { key }));
  }

  get(dottedKey: string): unknown {
    return dottedKey.split('.').reduce<unknown>((part, key) => (part as Record<string, unknown>)?.[key], this.values);
  }

  #take(values: Settings): void {
    this.values = values;
    localStorage.setItem('theme', values.theme);
  }
}

export const preferences = new Preferences();
