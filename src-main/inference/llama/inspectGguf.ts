import { open, stat } from 'node:fs/promises';
import type { Llama } from 'node-llama-cpp';
import { FragError } from '../../api/FragError.js';
import { unlessMissing, withStorageErrors } from '../../runtime/storageError.js';
import { importLlamaCpp } from './openLlama.js';

export interface GgufFacts {
  bytes: number;
  /** Weights and context together. */
  memoryBytes: number;
  contextTokens: number;
}

// Twice what the paper's 32 paths take; a model's full context can need more memory than its weights.
const largestContext = 4096;

export function startsAsGguf(path: string): Promise<boolean> {
  return withStorageErrors(`read ${path}`, async () => {
    const file = await unlessMissing(open(path));
    if (!file) throw new FragError('not-found', `There is no model at ${path}.`);
    try {
      return (await file.read(Buffer.alloc(4), 0, 4, 0)).buffer.toString('latin1') === 'GGUF';
    } finally {
      await file.close();
    }
  });
}

/** Checks a file from its header alone, and says what running it would take. */
export async function inspectGguf(path: string, llama: Llama): Promise<GgufFacts> {
  const refusal = (why: string): FragError => new FragError('bad-file', `${path} ${why}.`);
  const damaged = (): never => {
    throw refusal('is cut short or damaged. Download it again');
  };
  if (!(await startsAsGguf(path))) throw refusal('is not a GGUF file. If it was downloaded, download it again');
  const { GgufInsights, readGgufFileInfo } = await importLlamaCpp();
  const info = await readGgufFileInfo(path, { sourceType: 'filesystem', logWarnings: false }).catch(
    (error: unknown) => {
      const { code, path: part } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT') throw refusal(`is one part of a model, and ${part} is missing`);
      return damaged();
    },
  );
  const architecture: string | undefined = info.metadata.general?.architecture;
  const [firstTensor] = info.tensorInfo ?? [];
  if (!architecture || !firstTensor) return damaged();
  const insights = await GgufInsights.from(info, llama).catch(damaged);
  const bytes = Number(firstTensor.fileOffset) - Number(firstTensor.offset) + insights.modelSize;
  const { size } = await stat(path);
  if (info.splicedParts === 1 && size < bytes) {
    throw refusal(
      `is cut short: it has ${size.toLocaleString('en')} of ${bytes.toLocaleString('en')} bytes. Download it again`,
    );
  }
  if (/bert|clip|encoder|embed/.test(architecture) || 'adapter' in info.metadata) {
    throw refusal(`holds a ${architecture} model that cannot write text. Pick a chat model; rankers are added as ONNX`);
  }
  if (!insights.isSupportedByLlamaCpp)
    throw refusal(`has the architecture ${architecture}, which this llama.cpp lacks`);
  const contextTokens = Math.min(insights.trainContextSize || largestContext, largestContext);
  const context = insights.estimateContextResourceRequirements({ contextSize: contextTokens, modelGpuLayers: 0 });
  return {
    bytes: info.splicedParts === 1 ? size : bytes,
    memoryBytes: Math.ceil(bytes + context.cpuRam),
    contextTokens,
  };
}
