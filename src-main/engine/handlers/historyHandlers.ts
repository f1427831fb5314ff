import type { CallName, Handlers } from '../../api/contract.js';
import type { Services } from '../Services.js';

export function historyHandlers({ graphs }: Services): Handlers<Extract<CallName, `history.${string}`>> {
  return {
    'history.list': async ({ graph, ...page }, { signal }) => (await graphs.userData(graph, signal)).history.list(page),

    async 'history.get'({ graph, id }, { signal }) {
      const stored = await graphs.get(graph, signal);
      // The graph may have had another name when it was asked.
      return { ...(await graphs.userDataOf(stored).history.get(id)), graph: stored.name };
    },

    async 'history.delete'({ graph, ids }, { signal }) {
      await (await graphs.userData(graph, signal)).history.delete(ids);
      return {};
    },
  };
}
