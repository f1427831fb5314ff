import type { Handlers } from '../../api/contract.js';
import { sampleQuestions } from '../SampleGraph.js';
import type { Services } from '../Services.js';

export function suggestionHandlers({ graphs, sessions, settings: settingsStore }: Services): Handlers<'ask.suggest'> {
  return {
    async 'ask.suggest'({ graph, limit }, { signal }) {
      const stored = await graphs.get(graph, signal);
      const { settings } = await settingsStore.read();
      const examples = stored.summary.sample ? await sampleQuestions() : [];
      return sessions.use(stored, settings, async (session) => {
        const made =
          examples.length < limit
            ? await session.run('suggest', { settings: settings.pipeline, limit }, { signal })
            : [];
        const fresh = made.filter(({ question }) => !examples.some((example) => example.question === question));
        const suggestions = [...examples, ...fresh].slice(0, limit);
        // Whoever wants suggestions is about to ask.
        if (suggestions[0]) session.warmUp(suggestions[0].question, settings);
        return suggestions;
      });
    },
  };
}
