import { stat } from 'node:fs/promises';
import { relative } from 'node:path';
import { FragError, toErrorData } from '../../api/FragError.js';
import type { ModelInfo } from '../../api/models.js';
import { callOnce } from '../../inference/callOnce.js';
import { llamaEntry } from '../../inference/llama/GgufGenerator.js';
import type { GgufFacts } from '../../inference/llama/inspectGguf.js';
import type { LlamaMethods } from '../../inference/llama/llamaProcess.entry.js';
import type { OnnxProcess } from '../../inference/onnx/OnnxProcess.js';
import { unlessMissing } from '../../runtime/storageError.js';
import { locateModel } from './locateModel.js';
import { estimateMemory } from './modelMemory.js';
import type { ModelManager } from './ModelManager.js';
import { type LocalModel, requireFreeName } from './ModelRegistry.js';

type Facts = Pick<LocalModel, 'kind' | 'bytes' | 'memoryBytes'>;

/** It may not fit in memory, so only its header is read. */
async function examineGguf(path: string, signal: AbortSignal): Promise<Facts> {
  const { bytes, memoryBytes } = await callOnce<LlamaMethods, GgufFacts>(llamaEntry, `Reading ${path}`, (child) =>
    child.call('inspect', path, { signal }),
  );
  return { kind: 'gguf', bytes, memoryBytes };
}

/** Only a trial run tells what kind of model it is. */
async function examineOnnx(model: OnnxProcess, signal: AbortSignal): Promise<Facts> {
  const { kind } = await model.prove(signal).catch((error: FragError) => {
    const { code, message } = toErrorData(error.cause ?? error);
    throw new FragError(code === 'internal' ? 'model' : code, message);
  });
  // Weights over 2 GB lie in a second file.
  const parts = await Promise.all(['', '_data', '.data'].map((end) => unlessMissing(stat(model.options.path + end))));
  const bytes = parts.reduce((sum, part) => sum + (part?.size ?? 0), 0);
  return { kind, bytes, memoryBytes: estimateMemory(kind, bytes) };
}

/** Checks a model and lists it. Its files stay where they are. */
export async function addLocalModel(
  manager: ModelManager,
  request: { path: string; name?: string; downloaded: boolean },
  signal: AbortSignal,
): Promise<ModelInfo> {
  const { format, path, suggestedName } = await locateModel(request.path);
  const { name = suggestedName, downloaded } = request;
  const twin = (await manager.list()).find(({ location }) => location === path);
  requireFreeName(await manager.read(), name);
  if (twin) throw new FragError('already-exists', `${path} was already added, as "${twin.name}".`);
  const options = await manager.optionsFor({ name, path });
  try {
    const facts = await (format === 'gguf'
      ? examineGguf(path, signal)
      : examineOnnx(manager.loaded.onnx(options), signal));
    const stored = downloaded ? relative(manager.folder, path) : path;
    const model: LocalModel = { name, addedAt: new Date().toISOString(), path: stored, downloaded, ...facts };
    await manager.registry.add(model);
    return await manager.describe(model);
  } catch (error) {
    await manager.loaded.forget(path);
    throw error;
  }
}
