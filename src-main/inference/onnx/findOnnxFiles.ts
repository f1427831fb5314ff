import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { FragError } from '../../api/FragError.js';

export interface OnnxFiles {
  model: string;
  tokenizer: string;
  /** Where the tokenizer and the configuration files lie. */
  folder: string;
}

// An export often holds one model at several precisions. The 8-bit ones are the quickest that run on any CPU.
const preferredNames = ['model_quantized.onnx', 'model_int8.onnx', 'model.onnx'];

async function modelIn(folder: string): Promise<string> {
  for (const place of [folder, join(folder, 'onnx')].filter(existsSync)) {
    const names = (await readdir(place)).filter((name) => /\.onnx$/i.test(name));
    const name = names.length === 1 ? names[0] : preferredNames.find((preferred) => names.includes(preferred));
    if (name) return join(place, name);
    if (names.length > 1) {
      throw new FragError('bad-file', `${place} holds several models (${names.join(', ')}). Pick one of the files.`);
    }
  }
  throw new FragError('bad-file', `${folder} holds no .onnx file, and no onnx folder with one.`);
}

/** Finds the parts of a model from its folder, or from its .onnx file. */
export async function findOnnxFiles(path: string): Promise<OnnxFiles> {
  const found = await stat(path).catch(() => null);
  if (!found) throw new FragError('not-found', `There is no model at ${path}.`);
  const model = found.isDirectory() ? await modelIn(path) : path;
  const tokenizer = [
    `${model.replace(/\.onnx$/i, '')}-tokenizer.json`,
    join(dirname(model), 'tokenizer.json'),
    ...(basename(dirname(model)) === 'onnx' ? [join(dirname(model), '..', 'tokenizer.json')] : []),
  ].find(existsSync);
  if (!tokenizer) {
    throw new FragError('bad-file', `${model} has no tokenizer.json beside it. Copy that from the model's repository.`);
  }
  return { model, tokenizer, folder: dirname(tokenizer) };
}
