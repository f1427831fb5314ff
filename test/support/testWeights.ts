import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';

export const weightsFolder = process.env.FRAG_TEST_WEIGHTS ?? join(packageRoot, '.cache', 'test-weights');

/** Where fetchWeights.ts puts the real models that tests and benchmarks run. */
export const testWeights = {
  minilm: join(weightsFolder, 'minilm'),
  e5: join(weightsFolder, 'e5'),
  smollm2: join(weightsFolder, 'smollm2.gguf'),
  gemma3: join(weightsFolder, 'gemma3.gguf'),
};

export function hasTestWeights() {
  return Object.values(testWeights).every((path) => existsSync(path));
}
