import type { Llama } from 'node-llama-cpp';
import type { DeviceSurvey } from '../devices.js';
import { importLibrary } from '../importLibrary.js';

export type LlamaGpu = 'cuda' | 'metal' | 'vulkan';

export function importLlamaCpp(): Promise<typeof import('node-llama-cpp')> {
  return importLibrary('node-llama-cpp', () => import('node-llama-cpp'), 'Install FRAG Desktop again.');
}

export async function surveyLlamaDevices(): Promise<DeviceSurvey<LlamaGpu>> {
  const { getLlamaGpuTypes } = await importLlamaCpp();
  const gpus = (await getLlamaGpuTypes('supported')).filter((gpu) => gpu !== false);
  return { gpus, reason: gpus.length > 0 ? null : 'No GPU with CUDA, Metal or Vulkan drivers was found.' };
}

/** Uses only the binaries that came with the install. `onError` hears why llama.cpp fails, which its exceptions omit. */
export async function openLlama(
  device: LlamaGpu | 'cpu',
  onError: (message: string) => void = () => {},
): Promise<Llama> {
  const { getLlama, LlamaLogLevel, NoBinaryFoundError } = await importLlamaCpp();
  const llama = await getLlama({
    gpu: device === 'cpu' ? false : device,
    build: 'never',
    skipDownload: true,
    progressLogs: false,
    logLevel: LlamaLogLevel.error,
    logger: (_level, message) => onError(message),
  }).catch((error: unknown) => {
    if (!(error instanceof NoBinaryFoundError)) throw error;
    throw new Error(
      `No build of llama.cpp for ${device} on ${process.platform} ${process.arch} is installed that runs here`,
    );
  });
  // A GPU build also loads where its driver has no card, and would then run on the CPU under the GPU's name.
  if (device !== 'cpu' && (await llama.getGpuDeviceNames()).length === 0) throw new Error('Its driver reports no GPU');
  return llama;
}
