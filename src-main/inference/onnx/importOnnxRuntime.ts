import { importLibrary } from '../importLibrary.js';

export type OnnxRuntime = typeof import('onnxruntime-node');

export function importOnnxRuntime(): Promise<OnnxRuntime> {
  // Otherwise it keeps a device id and reports each model and error to Microsoft. It reads this once, as it starts.
  process.env.ORT_DISABLE_TELEMETRY = '1';
  return importLibrary(
    'ONNX Runtime',
    () => import('onnxruntime-node'),
    'Install FRAG Desktop again with ONNXRUNTIME_NODE_INSTALL=skip set, which needs no download but the package.',
  );
}
