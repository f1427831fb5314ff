import { randomUUID } from 'node:crypto';
import type { Answer, GraphAnswer } from '../../api/answer.js';
import type { Handlers } from '../../api/contract.js';
import { toErrorData } from '../../api/FragError.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import { isSampledForFeedback, modelLabel } from '../../pipeline/generation/selfFeedback.js';
import type { UserData } from '../../store/userData/UserData.js';
import { askGraph } from '../askGraph.js';
import type { Services } from '../Services.js';

/** Stores the answer and its FRAG-F label. A disk that refuses them costs a warning, not the answer. */
async function remember(answer: Answer, { history, labels }: UserData, settings: PipelineSettings): Promise<void> {
  const warn = (what: string) => (error: unknown) => answer.warnings.push(`${what} ${toErrorData(error).message}`);
  const { selfFeedback, selfFeedbackRate } = settings.generation;
  const label = selfFeedback && isSampledForFeedback(answer.question, selfFeedbackRate) && modelLabel(answer, settings);
  if (label) await labels.addNew([{ ...label, answerId: answer.id }]).catch(warn("The model's label was not saved."));
  await history.add(answer).catch(warn('This answer was not saved in the history.'));
}

export function askHandlers(services: Services): Handlers<'ask'> {
  const { graphs } = services;
  return {
    async ask(input, { signal, emit }) {
      const stored = await graphs.get(input.graph, signal);
      const { settings, warnings } = await services.settingsFor(input.settings);
      const { neural, generator } = await services.modelsFor(input.llm, warnings);
      const { question, route, entities, preset = settings.preset } = input;
      const request = { question, route, preset, entities: entities?.length ? entities : undefined };

      const sentTo = stored.remote ? [new URL(stored.remote.endpoint.url).origin] : [];
      const stamp = { id: randomUUID(), graph: stored.name, askedAt: new Date().toISOString(), sentTo };
      const complete = (answer: GraphAnswer): Answer => ({
        ...answer,
        ...stamp,
        warnings: [...warnings, ...answer.warnings],
      });
      const keep = async (answer: Answer | undefined): Promise<void> => {
        if (answer && input.remember) await remember(answer, graphs.userDataOf(stored), settings.pipeline);
      };

      const retrieve = (pipeline: PipelineSettings): Promise<GraphAnswer> =>
        services.sessions.use(stored, settings, (session) =>
          session.run('answer', { request, settings: pipeline, neural }, { signal }),
        );
      let shown: Answer | undefined;
      try {
        const answer = await askGraph(retrieve, {
          settings: settings.pipeline,
          generator,
          signal,
          onRetrieved(retrieved) {
            // A model is not asked about a question that the graph declined.
            if (generator?.sentTo && !retrieved.abstained) sentTo.push(generator.sentTo);
            emit({ type: 'retrieved', answer: (shown = complete(retrieved)) });
          },
          onText: (text) => emit({ type: 'text', text }),
        });
        return (shown = complete(answer));
      } finally {
        // Stopping a model leaves the graph's answer on the screen, so it belongs in the history too.
        await keep(shown);
      }
    },
  };
}
