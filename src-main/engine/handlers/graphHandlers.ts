import type { Handlers } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { graphCalls } from '../../api/graphs.js';
import { untilAborted } from '../../runtime/untilAborted.js';
import { sendText } from '../sendText.js';
import type { Services } from '../Services.js';
import type { Session } from '../Session.js';

/** A graph over the memory budget is read from a file that closes with its session. */
function* whileOpen(session: Session, texts: Iterable<string>): Generator<string> {
  for (const text of texts) {
    yield text;
    session.requireOpen();
  }
}

export function graphHandlers(services: Services): Handlers<keyof typeof graphCalls> {
  const { library, graphs, sessions } = services;
  return {
    'graphs.list': (_, { signal }) => graphs.list(signal),

    'graphs.get': async ({ graph }, { signal }) => library.details((await graphs.get(graph, signal)).name),

    async 'graphs.rename'({ graph, name }, { signal }) {
      await graphs.get(graph, signal);
      return library.rename(graph, name);
    },

    async 'graphs.delete'({ graph }, { signal }) {
      await graphs.prepare(graph, signal);
      // A damaged graph cannot be opened, and can still be deleted.
      const stored = await library.find(graph).catch(() => null);
      // Windows cannot remove files that are open.
      if (stored) await sessions.close(stored.key);
      await library.delete(graph);
      await sessions.retireOutdated();
      return {};
    },

    async 'graphs.searchRelation'({ graph, relation, searched }, { signal }) {
      await graphs.get(graph, signal);
      await library.setSearched(graph, relation, searched);
      return library.details(graph);
    },

    'graphs.export': ({ graph, format }, context) =>
      services.withSession(graph, context.signal, async (session) => {
        const local = await untilAborted(session.local, context.signal);
        if (!local) throw new FragError('invalid-input', `"${graph}" is a remote graph. Export it from its server.`);
        const { exportTriples } = await import('../../import/export/exportTriples.js');
        await sendText(whileOpen(session, exportTriples(local.source.explorer, format)), context);
        return { triples: local.stored.summary.triples };
      }),
  };
}
