import type { GenerationTrace } from '../../api/answer.js';
import { FragError } from '../../api/FragError.js';
import type { GenerationSettings } from '../../api/pipelineSettings.js';
import { type GenerationOptions, type TextGenerator, turnsOf } from '../../inference/TextGenerator.js';
import type { Reply, ReplyPlan, ReplyPlanner } from './ReplyPlan.js';

interface Fitted {
  plan: ReplyPlan;
  /** How much of the evidence it shows. */
  size: number;
  maxTokens: number;
}

/** The plan with the most evidence that leaves room in the context for the reply. */
async function fit(
  planner: ReplyPlanner,
  generator: TextGenerator,
  wantedTokens: number,
  signal?: AbortSignal,
): Promise<Fitted> {
  let fitted: Fitted | undefined;
  for (let least = 1, most = planner.most, size = most; least <= most; size = Math.ceil((least + most) / 2)) {
    const plan = planner.plan(size);
    const { promptTokens, contextTokens } = await generator.measure(plan.prompt, signal);
    const maxTokens = Math.min(wantedTokens, Math.floor(contextTokens / 2));
    if (promptTokens + maxTokens < contextTokens) [fitted, least] = [{ plan, size, maxTokens }, size + 1];
    else most = size - 1;
  }
  if (fitted) return fitted;
  throw new FragError('model', `The question and its best evidence do not fit in the context of ${generator.name}.`);
}

/** Makes the question's one call to the model, and streams the reply's text as it is read. */
export async function runPlan(
  planner: ReplyPlanner,
  generator: TextGenerator,
  { temperature, maxTokens: wantedTokens }: GenerationSettings,
  { signal, onText }: GenerationOptions,
): Promise<{ reply: Reply; size: number; trace: GenerationTrace }> {
  const { plan, size, maxTokens } = await fit(planner, generator, wantedTokens, signal);
  const { prompt, grammar } = plan;
  let output = '';
  let shown = '';
  const show = (text: string): void => {
    if (text.length <= shown.length || !text.startsWith(shown)) return;
    onText?.(text.slice(shown.length));
    shown = text;
  };
  const { text, device, promptTokens, replyTokens } = await generator.generate(
    { prompt, grammar, temperature, maxTokens },
    { signal, onText: onText && ((piece) => show(plan.preview((output += piece)))) },
  );
  const reply = plan.finish(text);
  show(reply.answer?.text ?? '');
  const transcript = turnsOf(prompt).map(({ role, content }) => `${role}:\n${content}`);
  const trace = {
    model: generator.name,
    device,
    prompt: transcript.join('\n\n'),
    promptTokens,
    replyTokens,
    usedPath: reply.usedPath,
  };
  return { reply, size, trace };
}
