import type { Handlers } from '../../api/contract.js';
import { sampleQuestions } from '../SampleGraph.js';
import type { Services } from '../Services.js';

const leadingExamples = 2;

export function suggestionHandlers({ graphs, sessions, settings: settingsStore }: Services): Handlers<'ask.suggest'> {
  return {
    async 'ask.suggest'({ graph, limit }, { signal }) {
      const stored = await graphs.get(graph, signal);
      const { settings } = await settingsStore.read();
      const examples = stored.summary.sample ? await sampleQuestions() : [];
      return sessions.use(stored, settings, async (session) => {
        // The sample's own questions are chains. The first few lead, and the schema's show the other kinds.
        const leading = examples.slice(0, leadingExamples);
        const made =
          leading.length < limit
            ? await session.run('suggest', { settings: settings.pipeline, limit }, { signal })
            : [];
        const fresh = made.filter(({ kind }) => examples.length === 0 || (kind !== 'fact' && kind !== 'chain'));
        const suggestions = [...leading, ...fresh, ...examples.slice(leadingExamples)].slice(0, limit);
        // Whoever wants suggestions is about to ask.
        if (suggestions[0]) session.warmUp(suggestions[0].question, settings);
        return suggestions;
      });
    },
  };
}
