import type { GenerationTrace, GraphAnswer } from '../../api/answer.js';
import { toErrorData } from '../../api/FragError.js';
import { type Generation, type Prompt, type TextGenerator, turnsOf } from '../../inference/TextGenerator.js';

export const fallback = 'This answer is read from the graph alone.';

export function traceOf(
  generator: TextGenerator,
  prompt: Prompt,
  generation: Generation,
  usedPath: number | null,
): GenerationTrace {
  const { text: reply, device, promptTokens, replyTokens } = generation;
  const transcript = turnsOf(prompt).map(({ role, content }) => `${role}:\n${content}`);
  return { model: generator.name, device, prompt: transcript.join('\n\n'), reply, promptTokens, replyTokens, usedPath };
}

/** Times a model's work on the graph's own answer. If the model fails, that comes back with a warning; only cancelling rejects. */
export async function timed(own: GraphAnswer, work: () => Promise<GraphAnswer>): Promise<GraphAnswer> {
  const start = performance.now();
  const answer = await work().catch((error: unknown) => {
    const { code, message } = toErrorData(error);
    if (code === 'cancelled') throw error;
    return { ...own, warnings: [...own.warnings, `${message} ${fallback}`] };
  });
  const generate = performance.now() - start;
  return { ...answer, timings: { ...own.timings, generate, total: (own.timings.total ?? 0) + generate } };
}

export function modelFailed({ timings, trace }: GraphAnswer): boolean {
  return timings.generate !== undefined && trace.generation === null;
}
