import type { Handlers } from '../../api/contract.js';
import type { evaluationCalls } from '../../api/evaluation.js';
import { FragError } from '../../api/FragError.js';
import { countQuestions } from '../../learning/evaluation/readQuestionFile.js';
import { Evaluation } from '../Evaluation.js';
import { GraphWorker } from '../GraphWorker.js';
import type { Services } from '../Services.js';

export function evaluationHandlers(services: Services): Handlers<keyof typeof evaluationCalls> {
  const { graphs, models, sessions } = services;
  return {
    async 'eval.run'(request, { signal, emit }) {
      const stored = request.graph === undefined ? null : await graphs.get(request.graph, signal);
      const { settings } = await services.settingsFor(request.settings);
      const generator = await models.generator(request.llm);
      if (!generator && request.variants.some(({ llmOnly, selfFeedback }) => llmOnly || selfFeedback)) {
        const advice = 'Choose a generator, or name one with --llm.';
        throw new FragError('invalid-input', `FRAG-F and the model alone both need a language model. ${advice}`);
      }
      const total = await countQuestions(request.path, request.limit);
      const neural = await models.neuralChoice();
      const setup = { request, total, settings: settings.pipeline, neural, generator, signal, onProgress: emit };
      const evaluate = (worker: GraphWorker): ReturnType<Evaluation['run']> => new Evaluation(worker, setup).run();
      const runs = stored
        ? await sessions.use(stored, settings, (session) => session.startWorker().spendOn(evaluate))
        : await new GraphWorker(Promise.resolve({ type: 'none' }), { runNeural: services.runNeural }).spendOn(evaluate);
      return { runs };
    },
  };
}
