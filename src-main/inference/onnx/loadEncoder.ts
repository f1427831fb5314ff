import { basename } from 'node:path';
import { cachedEncoder } from '../cachedEncoder.js';
import type { TextEncoder } from '../NeuralModels.js';
import { OnnxModel, type OnnxOptions } from './OnnxModel.js';

/** A bi-encoder in this process, for scripts. The app uses a child process instead. */
export async function loadEncoder(path: string, options?: OnnxOptions): Promise<TextEncoder> {
  const model = await OnnxModel.load(path, options);
  return cachedEncoder({ name: basename(path), embed: (texts, kind) => model.embed(texts, kind) });
}
