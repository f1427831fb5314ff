import { readFileSync } from 'node:fs';
import { resourcePath } from '../runtime/packagePaths.js';
import { memoize } from '../text/memoize.js';
import type { StoredWeights } from './Weights.js';

export interface JudgeWeights {
  confidence: StoredWeights;
  missing: StoredWeights;
}

/** The built-in models, as `npm run train:base` writes them. */
export interface BaseModel extends JudgeWeights {
  format: 1;
  classifier: StoredWeights;
  linker: StoredWeights;
  ranker: StoredWeights;
  answerOrder: StoredWeights;
  /** For when a ranking model is chosen: a layer on top of `ranker`, and a judge that suits the sum. */
  withEncoder: JudgeWeights & { ranker: StoredWeights };
  /** Generated questions with their hop counts, from which a head for any encoder is first trained. */
  routeExamples: { question: string; hops: number }[];
}

export const baseModelPath = resourcePath('models', 'base.json');

const readBaseModel = memoize(1, (path: string) => JSON.parse(readFileSync(path, 'utf8')) as BaseModel);

export function builtInModel(): BaseModel {
  return readBaseModel(baseModelPath);
}
