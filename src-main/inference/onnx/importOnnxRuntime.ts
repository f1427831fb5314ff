import { importLibrary } from '../importLibrary.js';

export type OnnxRuntime = typeof import('onnxruntime-node');

export function importOnnxRuntime(): Promise<OnnxRuntime> {
  return importLibrary(
    'ONNX Runtime',
    () => import('onnxruntime-node'),
    'Install FRAG Desktop again with ONNXRUNTIME_NODE_INSTALL=skip set, which needs no download but the package.',
  );
}
