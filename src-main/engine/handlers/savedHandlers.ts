import type { Handlers } from '../../api/contract.js';
import type { savedCalls, SavedKind } from '../../api/saved.js';
import { SavedItems } from '../../store/userData/SavedItems.js';
import type { Services } from '../Services.js';

export function savedHandlers({ graphs }: Services): Handlers<keyof typeof savedCalls> {
  const itemsOf = async (graph: string, kind: SavedKind, signal: AbortSignal): Promise<SavedItems> =>
    new SavedItems((await graphs.get(graph, signal)).userFolder, kind);

  return {
    'saved.list': async ({ graph, kind }, { signal }) => (await itemsOf(graph, kind, signal)).list(),

    async 'saved.put'({ graph, item }, { signal }) {
      await (await itemsOf(graph, item.kind, signal)).put(item);
      return {};
    },

    async 'saved.delete'({ graph, kind, title }, { signal }) {
      await (await itemsOf(graph, kind, signal)).delete(title);
      return {};
    },
  };
}
