import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { FragError, toErrorData } from '../../api/FragError.js';
import { callOnce } from '../../inference/callOnce.js';
import { llamaEntry } from '../../inference/llama/GgufGenerator.js';
import { type GgufFacts, startsAsGguf } from '../../inference/llama/inspectGguf.js';
import type { LlamaMethods } from '../../inference/llama/llamaProcess.entry.js';
import { findOnnxFiles } from '../../inference/onnx/findOnnxFiles.js';
import type { OnnxProcess } from '../../inference/onnx/OnnxProcess.js';
import { unlessMissing, withStorageErrors } from '../../runtime/storageError.js';
import type { LocalModel } from './ModelRegistry.js';

export interface ModelFile {
  format: 'gguf' | 'onnx';
  path: string;
  suggestedName: string;
}

const laterPart = /-(?!00001)\d{5}-of-\d{5}\.gguf$/i;
// The runtime, the tokenizer, and a batch's activations.
const onnxOverheadBytes = 200 * 2 ** 20;

function ggufFile(path: string): ModelFile {
  return { format: 'gguf', path, suggestedName: basename(path).replace(/(-\d{5}-of-\d{5})?\.gguf$/i, '') };
}

/** The file that a user means by a path to a file or a folder. */
export function locateModel(path: string): Promise<ModelFile> {
  return withStorageErrors(`read ${path}`, async () => {
    const found = await unlessMissing(stat(path));
    if (!found) throw new FragError('not-found', `There is no file or folder at ${path}.`);
    if (found.isDirectory()) {
      const names = await readdir(path);
      const ggufs = names.filter((name) => /\.gguf$/i.test(name) && !laterPart.test(name));
      if (ggufs.length === 1) return ggufFile(join(path, ggufs[0]!));
      if (ggufs.length === 0 && !names.some((name) => /(^|\.)onnx$/i.test(name))) {
        throw new FragError('bad-file', `${path} holds no .gguf or .onnx file.`);
      }
      if (ggufs.length > 1)
        throw new FragError('bad-file', `${path} holds several models (${ggufs.join(', ')}). Pick one of the files.`);
    } else if (found.isFile() && (/\.gguf$/i.test(path) || (await startsAsGguf(path)))) {
      return ggufFile(path);
    } else if (!found.isFile() || !/\.onnx$/i.test(path)) {
      throw new FragError(
        'bad-file',
        `${path} is neither a GGUF nor an ONNX model. Pick a .gguf file, a .onnx file or its folder.`,
      );
    }
    const { model } = await findOnnxFiles(path);
    const folder = basename(dirname(model)) === 'onnx' ? dirname(dirname(model)) : dirname(model);
    const name = basename(model).replace(/\.onnx$/i, '');
    return { format: 'onnx', path: model, suggestedName: /^model($|[_.-])/i.test(name) ? basename(folder) : name };
  });
}

/** Proves an ONNX model with a trial run. A GGUF model may not fit in memory, so only its header is read. */
export async function examineModel(
  { format, path }: ModelFile,
  openOnnx: () => OnnxProcess,
  signal: AbortSignal,
): Promise<Pick<LocalModel, 'kind' | 'bytes' | 'memoryBytes'>> {
  if (format === 'gguf') {
    const { bytes, memoryBytes } = await callOnce<LlamaMethods, GgufFacts>(llamaEntry, `Reading ${path}`, (child) =>
      child.call('inspect', path, { signal }),
    );
    return { kind: 'gguf', bytes, memoryBytes };
  }
  const { kind } = await openOnnx()
    .prove(signal)
    .catch((error: FragError) => {
      const { code, message } = toErrorData(error.cause ?? error);
      throw new FragError(code === 'internal' ? 'model' : code, message);
    });
  // Weights over 2 GB lie in a second file.
  const parts = await Promise.all([path, `${path}_data`, `${path}.data`].map((part) => unlessMissing(stat(part))));
  const bytes = parts.reduce((sum, part) => sum + (part?.size ?? 0), 0);
  // The runtime holds the weights twice while it packs them.
  return { kind, bytes, memoryBytes: 2 * bytes + onnxOverheadBytes };
}
