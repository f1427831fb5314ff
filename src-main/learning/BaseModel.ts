import { readFileSync } from 'node:fs';
import { resourcePath } from '../runtime/packagePaths.js';
import { memoize } from '../text/memoize.js';
import type { StoredWeights } from './Weights.js';

export const styles = ['untyped', 'crowded'] as const;
export type Style = (typeof styles)[number];

/** The built-in models, as `npm run train:base` writes them. `Models` says what each is for. */
export interface BaseModel {
  format: 2;
  classifier: StoredWeights;
  linker: StoredWeights;
  parser: StoredWeights;
  /** Layers on the parser for some sorts of graph, each on top of the one before. */
  byStyle: Record<Style, StoredWeights>;
  idle: StoredWeights;
  judge: StoredWeights;
  /** Generated questions with their hop counts, from which a head for any encoder is first trained. */
  routeExamples: { question: string; hops: number }[];
}

export const baseModelPath = resourcePath('models', 'base.json');

const readBaseModel = memoize(1, (path: string) => JSON.parse(readFileSync(path, 'utf8')) as BaseModel);

export function builtInModel(): BaseModel {
  return readBaseModel(baseModelPath);
}

export const rerankerPath = resourcePath('models', 'reranker.json');

const readReranker = memoize(
  1,
  (path: string) => (JSON.parse(readFileSync(path, 'utf8')) as { head: StoredWeights }).head,
);

/** As `npm run train:reranker` writes it. */
export function builtInReranker(): StoredWeights {
  return readReranker(rerankerPath);
}
