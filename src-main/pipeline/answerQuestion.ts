import type { GraphAnswer } from '../api/answer.js';
import { answerWithPlans } from './answerWithPlans.js';
import { answerWithPaths } from './paper/answerWithPaths.js';
import type { PipelineContext, PipelineRequest } from './PipelineContext.js';
import { noAnswer } from './reply/Outcome.js';
import { Tracer } from './Tracer.js';

/** Answers from the graph alone, in the way of the chosen preset. A language model may be heard afterwards. */
export async function answerQuestion(request: PipelineRequest, context: PipelineContext): Promise<GraphAnswer> {
  const { question, preset } = request;
  const tracer = new Tracer();
  const answerWith = preset === 'paper' ? answerWithPaths : answerWithPlans;
  const { routing, ...outcome } = await answerWith(request, context, tracer);
  return {
    question,
    preset,
    ...noAnswer,
    ...outcome,
    textSource: 'graph',
    route: routing.route,
    timings: tracer.timings(),
    trace: {
      routeConfidence: Math.max(routing.complexity, 1 - routing.complexity),
      routeForced: routing.method === 'given',
      stages: tracer.stages,
      generation: null,
    },
  };
}
