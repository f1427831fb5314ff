import type { GenerationTrace } from '../../api/answer.js';
import { FragError } from '../../api/FragError.js';
import type { GenerationSettings } from '../../api/pipelineSettings.js';
import type { GenerationOptions, TextGenerator } from '../../inference/TextGenerator.js';
import { traceOf } from './modelCall.js';
import type { Reply, ReplyForm, ReplyForms } from './ReplyForm.js';

interface Fitted {
  form: ReplyForm;
  /** How much of the evidence it shows. */
  size: number;
  maxTokens: number;
}

/** The form with the most evidence that leaves room in the context for the reply. */
async function fit(
  forms: ReplyForms,
  generator: TextGenerator,
  wantedTokens: number,
  signal?: AbortSignal,
): Promise<Fitted> {
  let fitted: Fitted | undefined;
  for (let least = 1, most = forms.most, size = most; least <= most; size = Math.ceil((least + most) / 2)) {
    const form = forms.form(size);
    const { promptTokens, contextTokens } = await generator.measure(form.prompt, signal);
    const maxTokens = Math.min(wantedTokens, Math.floor(contextTokens / 2));
    if (promptTokens + maxTokens < contextTokens) [fitted, least] = [{ form, size, maxTokens }, size + 1];
    else most = size - 1;
  }
  if (fitted) return fitted;
  throw new FragError('model', `The question and its best evidence do not fit in the context of ${generator.name}.`);
}

/** Makes the question's one call to the model, and streams the reply's text as it is read. */
export async function fillForm(
  forms: ReplyForms,
  generator: TextGenerator,
  { temperature, maxTokens: wantedTokens }: GenerationSettings,
  { signal, onText }: GenerationOptions,
): Promise<{ reply: Reply; size: number; trace: GenerationTrace; warnings: string[] }> {
  const { form, size, maxTokens } = await fit(forms, generator, wantedTokens, signal);
  const { prompt, grammar } = form;
  let output = '';
  let shown = '';
  const show = (text: string): void => {
    if (text.length <= shown.length || !text.startsWith(shown)) return;
    onText?.(text.slice(shown.length));
    shown = text;
  };
  const generation = await generator.generate(
    { prompt, grammar, temperature, maxTokens },
    { signal, onText: onText && ((piece) => show(form.preview((output += piece)))) },
  );
  const reply = form.finish(generation.text);
  show(reply.answer?.text ?? '');
  const cut = `The reply of ${generator.name} was cut off after ${maxTokens} tokens, so it may lack answers. Raise pipeline.generation.maxTokens.`;
  return {
    reply,
    size,
    trace: traceOf(generator, prompt, generation, reply.usedPath),
    warnings: generation.cut ? [cut] : [],
  };
}
