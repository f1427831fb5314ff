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
    description: 'Judges which relations and paths fit a question.',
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
    description: 'Writes a reply from the paths, and cites them.',
    builtIn: 'None: read off the graph',
  },
];
