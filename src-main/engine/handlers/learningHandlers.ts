import type { CallName, Handlers } from '../../api/contract.js';
import type { Services } from '../Services.js';
import { uncertainAnswers } from '../uncertainAnswers.js';

export function learningHandlers(services: Services): Handlers<Extract<CallName, `learning.${string}`>> {
  const { graphs, models } = services;
  return {
    async 'learning.uncertain'({ graph, limit }, { signal }) {
      const { history, labels } = await graphs.userData(graph, signal);
      return uncertainAnswers(await history.entries(), await labels.all(), limit);
    },

    async 'learning.train'({ graph }, { signal, emit }) {
      const start = performance.now();
      const { labels, models: versions } = await graphs.userData(graph, signal);
      // A worker answers without files that it cannot read. Training must refuse instead, and before the work.
      await Promise.all([versions.activeVersion(), labels.all()]);
      const { weights, outcome } = await services.withSession(graph, signal, async (session, settings) => {
        const setup = { settings: settings.pipeline, neural: await models.neuralChoice() };
        return session.startWorker().spendOn((worker) => worker.run('train', setup, { signal, onEvent: emit }));
      });
      const version = outcome.accepted ? await versions.add(weights, outcome) : await versions.activeVersion();
      return { ...outcome, version, seconds: (performance.now() - start) / 1000 };
    },

    'learning.versions': async ({ graph }, { signal }) => (await graphs.userData(graph, signal)).models.versions(),

    async 'learning.activate'({ graph, version }, { signal }) {
      const { models: versions } = await graphs.userData(graph, signal);
      await versions.activate(version);
      return versions.versions();
    },
  };
}
