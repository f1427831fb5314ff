import type { GraphAnswer, StageTrace } from '../../api/answer.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { GenerationOptions, TextGenerator } from '../../inference/TextGenerator.js';
import { fillForm } from './fillForm.js';
import { fallback, timed } from './modelCall.js';
import { pathForms } from './PathReply.js';
import { promptText, shortened } from './promptText.js';
import type { Reply } from './ReplyForm.js';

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

export function hasPathsToRead(retrieved: GraphAnswer): boolean {
  return !retrieved.abstained && pathForms(retrieved).most > 0;
}

/** The `paper` preset's one call: a model answers from the best paths. */
export function generateReply(
  retrieved: GraphAnswer,
  generator: TextGenerator,
  settings: PipelineSettings,
  options: GenerationOptions = {},
): Promise<GraphAnswer> {
  return timed(retrieved, async () => {
    const start = performance.now();
    const forms = pathForms(retrieved);
    const { reply, size, trace, warnings } = await fillForm(forms, generator, settings.generation, options);
    const answer = reply.answer ?? retrieved;
    const stage: StageTrace = {
      stage: 'generate',
      method: generator.name,
      input: size,
      output: reply.answer?.citations.length ?? 0,
      unit: 'paths',
      ms: performance.now() - start,
      cutBy: size < forms.most ? "the model's context" : null,
    };
    return {
      ...answer,
      trace: { ...answer.trace, stages: [...answer.trace.stages, stage], generation: trace },
      warnings: [...answer.warnings, ...warnings, ...warningsAbout(reply, generator.name)],
    };
  });
}
