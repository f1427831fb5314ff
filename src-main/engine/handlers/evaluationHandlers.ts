import type { Handlers } from '../../api/contract.js';
import type { EvalRequest, evaluationCalls } from '../../api/evaluation.js';
import { FragError } from '../../api/FragError.js';
import { lineError } from '../../learning/evaluation/readJsonRecords.js';
import { readQuestionFile } from '../../learning/evaluation/readQuestionFile.js';
import { Batch } from '../Batch.js';
import { Evaluation } from '../Evaluation.js';
import { GraphWorker } from '../GraphWorker.js';
import type { Services } from '../Services.js';

/** Counts the questions, so that a bad line is reported before a long run and not in the middle of it. */
async function checkQuestions(
  { graph, path, limit, variants, paraphrase }: EvalRequest,
  signal: AbortSignal,
): Promise<number> {
  const needsOwnGraph = graph === undefined && variants.some(({ llmOnly }) => !llmOnly);
  let total = 0;
  for await (const gold of readQuestionFile(path, { limit, paraphrase })) {
    signal.throwIfAborted();
    if (needsOwnGraph && !gold.graph) throw lineError(path, gold.line, 'it brings no "graph". Name the graph to ask.');
    total++;
  }
  return total;
}

export function evaluationHandlers(services: Services): Handlers<keyof typeof evaluationCalls> {
  const { graphs, models, sessions } = services;
  return {
    async 'eval.run'(request, { signal, emit }) {
      const stored = request.graph === undefined ? null : await graphs.get(request.graph, signal);
      const { settings } = await services.settingsFor(request.settings);
      const { llm, replies, writePrompts = false } = request;
      const batch = writePrompts || replies !== undefined ? new Batch(llm ?? 'model', writePrompts) : null;
      if (replies !== undefined) await batch!.readReplies(replies);
      const generator = batch ?? (await models.generator(llm));
      if (!generator && request.variants.some(({ llmOnly, selfFeedback }) => llmOnly || selfFeedback)) {
        const advice = 'Choose a generator, or name one with --llm.';
        throw new FragError('invalid-input', `FRAG-F and the model alone both need a language model. ${advice}`);
      }
      const total = await checkQuestions(request, signal);
      const neural = await models.neuralChoice();
      const setup = { request, total, settings: settings.pipeline, neural, generator, signal, onProgress: emit };
      const evaluate = (worker: GraphWorker): ReturnType<Evaluation['run']> => new Evaluation(worker, setup).run();
      const runs = stored
        ? await sessions.use(stored, settings, (session) => session.startWorker().spendOn(evaluate))
        : await new GraphWorker(Promise.resolve({ type: 'none' }), { runNeural: services.runNeural }).spendOn(evaluate);
      return { runs, ...(writePrompts && { prompts: batch!.prompts }) };
    },
  };
}
