import type { GraphAnswer, StageTrace } from '../../api/answer.js';
import { toErrorData } from '../../api/FragError.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { GenerationOptions, TextGenerator } from '../../inference/TextGenerator.js';
import { chainPlanner } from './ChainReply.js';
import { pathPlanner } from './PathReply.js';
import { promptText, shortened } from './promptText.js';
import type { Reply } from './ReplyPlan.js';
import { runPlan } from './runPlan.js';
import { trimRivals } from './trimRivals.js';

const fallback = 'This answer is read from the graph alone.';

function warningsAbout({ answer, strangers }: Reply, model: string): string[] {
  const names = strangers.slice(0, 3).map((name) => `"${shortened(promptText(name), 60)}"`);
  if (answer)
    return names.length > 0
      ? [`${model} also named ${names.join(', ')}, which the evidence does not hold, so that was left out.`]
      : [];
  return [
    `${model} gave no answer that the evidence holds${names.length > 0 ? ` (it named ${names.join(', ')})` : ''}. ${fallback}`,
  ];
}

/**
 * Has a model choose among the evidence and word the reply, in one call. If the model fails, the graph's own answer
 * comes back with a warning; only cancelling rejects.
 */
export async function generateReply(
  retrieved: GraphAnswer,
  generator: TextGenerator,
  settings: PipelineSettings,
  options: GenerationOptions = {},
): Promise<GraphAnswer> {
  const start = performance.now();
  const own = (): GraphAnswer => trimRivals(retrieved, settings.default.rivalAnswers);
  const byPaths = retrieved.preset === 'paper';
  const planner = byPaths ? pathPlanner(retrieved) : chainPlanner(retrieved, settings);
  if (retrieved.abstained || planner.most === 0) return own();

  const timed = (answer: GraphAnswer, warnings: string[]): GraphAnswer => {
    const generate = performance.now() - start;
    const timings = { ...answer.timings, generate, total: (answer.timings.total ?? 0) + generate };
    return { ...answer, timings, warnings: [...answer.warnings, ...warnings] };
  };
  try {
    const { reply, size, trace } = await runPlan(planner, generator, settings.generation, options);
    const answer = timed(reply.answer ?? own(), warningsAbout(reply, generator.name));
    const stage: StageTrace = {
      stage: 'generate',
      method: generator.name,
      input: size,
      output: byPaths ? (reply.answer?.citations.length ?? 0) : Number(reply.usedPath !== null),
      unit: byPaths ? 'paths' : 'chains',
      ms: answer.timings.generate!,
      cutBy: size < planner.most ? "the model's context" : null,
    };
    return { ...answer, trace: { ...answer.trace, stages: [...answer.trace.stages, stage], generation: trace } };
  } catch (error) {
    const { code, message } = toErrorData(error);
    if (code === 'cancelled') throw error;
    return timed(own(), [`${message} ${fallback}`]);
  }
}
