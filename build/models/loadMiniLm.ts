import { neuralFromEncoder } from '../../src-main/inference/neuralModelsOf.js';
import type { NeuralModels } from '../../src-main/inference/NeuralModels.js';
import { loadEncoder } from '../../src-main/inference/onnx/loadEncoder.js';
import { hasTestWeights, testWeights } from '../../test/support/testWeights.js';

/** The encoder on which the weights for ranking models are trained and measured. */
export async function loadMiniLm(): Promise<NeuralModels> {
  if (!hasTestWeights()) throw new Error('MiniLM is missing. Run `npm run test:fetch` first.');
  return neuralFromEncoder(await loadEncoder(testWeights.minilm, { threads: 1 }));
}
