import { type ModelOptions, ModelProcess } from '../ModelProcess.js';
import type { OnnxTask } from '../neuralModelsOf.js';
import type { OnnxMethods } from './onnxProcess.entry.js';

export const onnxEntry = 'inference/onnx/onnxProcess';

// Bounds each message, so that copying it never stalls the main thread and other questions get a turn.
const textsPerCall = 512;

/** An ONNX model in its own process. */
export class OnnxProcess extends ModelProcess<OnnxMethods> {
  constructor(options: ModelOptions) {
    super(onnxEntry, options);
  }

  run(task: OnnxTask, signal?: AbortSignal): Promise<Float32Array[]> {
    return this.use(async (child) => {
      const results: Float32Array[] = [];
      for (let start = 0; start < task.texts.length; start += textsPerCall) {
        const texts = task.texts.slice(start, start + textsPerCall);
        // Each array arrives as a view of the whole message, which a copy to a worker would take along.
        for (const values of await child.call('run', { ...task, texts }, { signal })) results.push(values.slice());
      }
      return results;
    }, signal);
  }
}
