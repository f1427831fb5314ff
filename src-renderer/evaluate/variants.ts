import type { EvalVariant } from '../api.js';

export interface VariantChoice {
  title: string;
  description: string;
  needsGenerator: boolean;
  variant: EvalVariant;
}

function choice(title: string, description: string, changes: Partial<EvalVariant>): VariantChoice {
  const variant: EvalVariant = { preset: 'paper', route: 'auto', llmOnly: false, selfFeedback: false, ...changes };
  return { title, description, variant, needsGenerator: variant.llmOnly || variant.selfFeedback };
}

export const variantChoices: VariantChoice[] = [
  choice('Default', 'Plans, with your labels and your training', { preset: 'default' }),
  choice('Built-in', 'Plans, without anything that you taught it', { preset: 'default', builtIn: true }),
  choice('Paper', 'FRAG as published', {}),
  choice('Paper, all simple', 'Every question takes the simple route', { route: 'simple' }),
  choice('Paper, all complex', 'Every question takes the complex route', { route: 'complex' }),
  choice('FRAG-F', 'The paper, adapted on the model’s own labels', { selfFeedback: true }),
  choice('Model alone', 'The language model, with no graph', { llmOnly: true }),
];
