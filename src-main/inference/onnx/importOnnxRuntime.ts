import { release } from 'node:os';
import { importLibrary } from '../importLibrary.js';

export type OnnxRuntime = typeof import('onnxruntime-node');

// Darwin 23 is macOS 14.
const oldestDarwin = 23;

/** What to do when ONNX Runtime does not load. */
export function onnxAdvice(platform = process.platform, arch = process.arch, kernel = release()): string {
  if (platform === 'darwin' && arch !== 'arm64')
    return 'It has no build for Intel Macs, or for an Intel Node under Rosetta.';
  if (platform === 'darwin' && parseInt(kernel) < oldestDarwin) return 'It needs macOS 14 or later.';
  if (platform === 'win32')
    return 'It needs a current Microsoft Visual C++ Redistributable. If that is there, install FRAG Desktop again.';
  return 'Install FRAG Desktop again with ONNXRUNTIME_NODE_INSTALL=skip set, which needs no download but the package.';
}

export function importOnnxRuntime(): Promise<OnnxRuntime> {
  // Otherwise it keeps a device id and reports each model and error to Microsoft. It reads this once, as it starts.
  process.env.ORT_DISABLE_TELEMETRY = '1';
  return importLibrary('ONNX Runtime', () => import('onnxruntime-node'), onnxAdvice());
}
