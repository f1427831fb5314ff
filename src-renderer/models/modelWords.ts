import type { ModelKind, ModelRole } from '../api.js';

export const kindTitles: Record<ModelKind, string> = {
  'bi-encoder': 'Encoder',
  'cross-encoder': 'Reranker',
  'sequence-classifier': 'Classifier',
  gguf: 'Language model',
  server: 'Model server',
};

export const roles: { role: ModelRole; title: string; description: string; builtIn: string }[] = [
  {
    role: 'ranker',
    title: 'Ranker',
    description: 'Judges by meaning which reading fits a question.',
    builtIn: 'Built-in',
  },
  {
    role: 'classifier',
    title: 'Classifier',
    description: 'Guesses whether a question is simple or complex.',
    builtIn: 'Built-in',
  },
  {
    role: 'generator',
    title: 'Generator',
    description: 'A language model, asked when the others are unsure.',
    builtIn: 'None: read off the graph',
  },
];
