import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { DeviceSurvey } from '../devices.js';
import { cudaProblem, missingLibraries } from './cudaLibraries.js';

export type OnnxGpu = 'cuda' | 'dml' | 'coreml';

export interface Machine {
  platform: NodeJS.Platform;
  arch: string;
  hasNvidiaDriver: boolean;
  hasCudaProvider: boolean;
  /** What that provider links to and the system lacks. */
  missingForCuda: string[];
}

/** Null when the package is not installed. */
export function onnxRuntimeFolder(): string | null {
  try {
    const manifest = createRequire(import.meta.url).resolve('onnxruntime-node/package.json');
    return dirname(manifest);
  } catch {
    return null;
  }
}

export function cudaProviderPath(runtimeFolder: string): string {
  return join(runtimeFolder, 'bin', 'napi-v6', 'linux', 'x64', 'libonnxruntime_providers_cuda.so');
}

export function thisMachine(): Machine {
  const folder = onnxRuntimeFolder();
  const provider = folder !== null && existsSync(cudaProviderPath(folder)) ? cudaProviderPath(folder) : null;
  return {
    platform: process.platform,
    arch: process.arch,
    // The second is where WSL puts the driver.
    hasNvidiaDriver: ['/proc/driver/nvidia/version', '/usr/lib/wsl/lib/libcuda.so.1'].some((path) => existsSync(path)),
    hasCudaProvider: provider !== null,
    missingForCuda: provider ? missingLibraries(provider) : [],
  };
}

export function surveyOnnxDevices(machine: Machine = thisMachine()): DeviceSurvey<OnnxGpu> {
  const { platform, arch } = machine;
  if (platform === 'win32') return { gpus: ['dml'], reason: null };
  if (platform === 'darwin') return { gpus: ['coreml'], reason: null };
  if (platform !== 'linux' || arch !== 'x64') {
    return { gpus: [], reason: `ONNX Runtime has no GPU support on ${platform} ${arch}.` };
  }
  if (!machine.hasNvidiaDriver) return { gpus: [], reason: 'No NVIDIA driver was found.' };
  if (!machine.hasCudaProvider) {
    return { gpus: [], reason: 'The CUDA libraries for ONNX Runtime are not installed. Run `frag models cuda`.' };
  }
  const reason = cudaProblem(machine.missingForCuda);
  return { gpus: reason ? [] : ['cuda'], reason };
}
