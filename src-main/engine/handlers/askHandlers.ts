import { randomUUID } from 'node:crypto';
import type { Answer, GraphAnswer } from '../../api/answer.js';
import type { Handlers } from '../../api/contract.js';
import { FragError, toErrorData } from '../../api/FragError.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { Plan } from '../../api/plan.js';
import { isSampledForFeedback, modelLabel } from '../../pipeline/generation/selfFeedback.js';
import type { StoredGraph } from '../../store/StoredGraph.js';
import type { History } from '../../store/userData/History.js';
import type { UserData } from '../../store/userData/UserData.js';
import { askGraph } from '../askGraph.js';
import { previousOf } from '../previousOf.js';
import type { Services } from '../Services.js';

/** A disk that refuses something costs a warning, not the answer. */
function warnOf(answer: Answer, what: string): (error: unknown) => void {
  return (error) => answer.warnings.push(`${what} ${toErrorData(error).message}`);
}

function addToHistory(answer: Answer, history: History): Promise<void> {
  return history.add(answer).catch(warnOf(answer, 'This answer was not saved in the history.'));
}

/** Stores the answer and its FRAG-F label. */
async function remember(
  answer: Answer,
  { history, labels }: UserData,
  settings: PipelineSettings,
  previous?: Plan,
): Promise<void> {
  const { selfFeedback, selfFeedbackRate } = settings.generation;
  const label =
    selfFeedback && isSampledForFeedback(answer.question, selfFeedbackRate) && modelLabel(answer, settings, previous);
  if (label)
    await labels.addNew([{ ...label, answerId: answer.id }]).catch(warnOf(answer, "The model's label was not saved."));
  await addToHistory(answer, history);
}

function stampOf({ name, remote }: StoredGraph): Omit<Answer, keyof GraphAnswer> {
  const sentTo = remote ? [new URL(remote.endpoint.url).origin] : [];
  return { id: randomUUID(), graph: name, askedAt: new Date().toISOString(), sentTo };
}

export function askHandlers(services: Services): Handlers<'ask' | 'query'> {
  const { graphs } = services;
  return {
    async ask(input, { signal, emit }) {
      const stored = await graphs.get(input.graph, signal);
      const { settings, warnings } = await services.settingsFor(input.settings);
      const { neural, generator } = await services.modelsFor(input.llm, warnings);
      const { question, route, entities, preset = settings.preset } = input;
      const { after } = input;
      const previous = after ? await previousOf(after, graphs.userDataOf(stored).history) : undefined;
      if (after && !previous && preset === 'default') {
        warnings.push('The earlier answer has no reading to build on, so this question was read on its own.');
      }
      const request = { question, route, preset, entities: entities?.length ? entities : undefined, previous };

      const stamp = stampOf(stored);
      const complete = (answer: GraphAnswer): Answer => ({
        ...answer,
        ...stamp,
        // A question that stands on its own starts a new thread.
        ...(after && (answer.followsUp || answer.abstained) && { after }),
        warnings: [...warnings, ...answer.warnings],
      });
      const keep = async (answer: Answer | undefined): Promise<void> => {
        if (answer && input.remember)
          await remember(answer, graphs.userDataOf(stored), settings.pipeline, previous?.plan);
      };

      let shown: Answer | undefined;
      try {
        const answer = await askGraph(request, {
          run: (job, input, options) =>
            services.sessions.use(stored, settings, (session) => session.run(job, input, options)),
          setup: { settings: settings.pipeline, neural },
          generator,
          signal,
          onRetrieved(retrieved) {
            if (generator?.sentTo) stamp.sentTo.push(generator.sentTo);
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

    async query({ graph, cypher, plan, question, maxRows, ...input }, { signal }) {
      if ((cypher === undefined) === (plan === undefined)) {
        throw new FragError('invalid-input', 'Give either "cypher" or "plan".');
      }
      const stored = await graphs.get(graph, signal);
      const { settings, warnings } = await services.settingsFor(input.settings);
      const stamp = { ...stampOf(stored), ...(input.after && { after: input.after }) };
      const job = { cypher, plan, question, maxRows, settings: settings.pipeline, neural: {} };
      const found = await services.sessions.use(stored, settings, (session) => session.run('query', job, { signal }));
      const answer = { ...found, ...stamp, warnings: [...warnings, ...found.warnings] };
      if (input.remember) await addToHistory(answer, graphs.userDataOf(stored).history);
      return answer;
    },
  };
}
