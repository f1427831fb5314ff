import type { CallName, Handlers } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { Label, LabelContent } from '../../api/learning.js';
import type { History } from '../../store/userData/History.js';
import type { Labels } from '../../store/userData/Labels.js';
import { readLabelFile } from '../labelFiles/readLabelFile.js';
import { toQuestionLine } from '../labelFiles/toQuestionLine.js';
import { previousOf } from '../previousOf.js';
import { sendText } from '../sendText.js';
import type { Services } from '../Services.js';

function requireContent(label: LabelContent): LabelContent {
  const { answers, rows, truth, plan, chain, topics, route, hops } = label;
  if ([answers, rows, truth, plan, chain, topics, route, hops].some((field) => field !== undefined)) return label;
  const advice = 'Give it answers, rows, a truth, a plan, a chain, topics, a route or hops.';
  throw new FragError('invalid-input', `The label says nothing. ${advice}`);
}

/** A label on a follow-up holds only after the question before it, so it keeps that question's plan. */
async function withContext(label: LabelContent, history: History): Promise<LabelContent> {
  if (label.follows || !label.answerId) return label;
  // Either answer may have been deleted from the history.
  const judged = await history.get(label.answerId).catch(() => null);
  const previous = judged?.after ? await previousOf(judged.after, history).catch(() => undefined) : undefined;
  return previous ? { ...label, follows: previous.plan } : label;
}

function* questionLines(labels: readonly Label[]): Generator<string> {
  for (const label of labels) yield toQuestionLine(label);
}

export function labelHandlers(services: Services): Handlers<Extract<CallName, `labels.${string}`>> {
  const { graphs } = services;
  const labelsOf = async (graph: string, signal: AbortSignal): Promise<Labels> =>
    (await graphs.userData(graph, signal)).labels;

  return {
    'labels.list': async ({ graph, ...page }, { signal }) => (await labelsOf(graph, signal)).list(page),

    async 'labels.add'({ graph, label }, { signal }) {
      const { labels, history } = await graphs.userData(graph, signal);
      const added = await labels.add(await withContext(requireContent(label), history));
      // The label is stored by now, so a graph that cannot be read, or a cancel, costs only the word on its effect.
      const effect = await services
        .withSession(graph, signal, (session, { pipeline }) =>
          session.run('effectOf', { label: added, settings: pipeline, neural: {} }, { signal }),
        )
        .catch(() => undefined);
      return { ...added, effect };
    },

    'labels.update': async ({ graph, id, label }, { signal }) =>
      (await labelsOf(graph, signal)).update(id, requireContent(label)),

    async 'labels.delete'({ graph, ids }, { signal }) {
      await (await labelsOf(graph, signal)).delete(ids);
      return {};
    },

    async 'labels.import'({ graph, path, limit }, { signal }) {
      const labels = await labelsOf(graph, signal);
      const incoming = await readLabelFile(path, limit, signal);
      const added = await labels.addNew(incoming);
      return { labels: added, duplicates: incoming.length - added };
    },

    async 'labels.export'({ graph }, context) {
      const labels = await (await labelsOf(graph, context.signal)).all();
      await sendText(questionLines(labels), context);
      return { labels: labels.length };
    },
  };
}
