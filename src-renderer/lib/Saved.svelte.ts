import type { SavedItem } from '../api.js';
import { call } from '../host/client.js';
import { toasts } from '../ui/toasts.svelte.js';

/** One kind of thing that is kept with a graph. A failure is shown as a toast. */
export class Saved<Kind extends SavedItem['kind'], Item extends SavedItem = Extract<SavedItem, { kind: Kind }>> {
  items = $state.raw<Item[]>([]);

  constructor(
    private readonly graph: string,
    private readonly kind: Kind,
  ) {}

  has(title: string): boolean {
    return this.items.some((item) => item.title === title);
  }

  async load(): Promise<void> {
    const items = await toasts.attempt(() => call('saved.list', { graph: this.graph, kind: this.kind }));
    if (items) this.items = items as Item[];
  }

  async put(item: Item): Promise<boolean> {
    if (!(await toasts.attempt(() => call('saved.put', { graph: this.graph, item })))) return false;
    this.items = [item, ...this.items.filter(({ title }) => title !== item.title)];
    return true;
  }

  async delete(item: Item, message: string): Promise<void> {
    const { graph, kind } = this;
    if (!(await toasts.attempt(() => call('saved.delete', { graph, kind, title: item.title })))) return;
    this.items = this.items.filter(({ title }) => title !== item.title);
    toasts.show(message, () => this.put(item));
  }
}
