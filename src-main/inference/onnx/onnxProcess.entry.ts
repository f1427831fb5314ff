import type { RpcContext } from '../../runtime/Rpc.js';
import { serveParent } from '../../runtime/serveParent.js';
import { deviceNames, type LoadAttempt, type LoadRequest, nextDevice } from '../devices.js';
import type { OnnxTask } from '../neuralModelsOf.js';
import { importOnnxRuntime } from './importOnnxRuntime.js';
import { keepFaster } from './keepFaster.js';
import { type OnnxKind, OnnxModel } from './OnnxModel.js';
import { surveyOnnxDevices } from './surveyOnnxDevices.js';

let model: OnnxModel;

const methods = {
  async load(request: LoadRequest, context: RpcContext<LoadAttempt>): Promise<{ kind: OnnxKind }> {
    const attempt = await nextDevice(request, surveyOnnxDevices);
    await context.deliver(attempt);
    const { path, threads } = request;
    model = await OnnxModel.load(path, { device: attempt.device, threads });
    if (attempt.device === 'cpu') return { kind: model.kind };
    const { model: faster, cpuWon } = await keepFaster(model, () => OnnxModel.load(path, { threads }));
    model = faster;
    if (cpuWon) {
      const times = `${Math.round(cpuWon.cpuMs)} ms against ${Math.round(cpuWon.gpuMs)} ms`;
      await context.deliver({
        device: 'cpu',
        reason: `The CPU beat ${deviceNames[attempt.device]} in a trial: ${times}.`,
      });
    }
    return { kind: model.kind };
  },

  run(task: OnnxTask): Promise<Float32Array[]> {
    if (task.type === 'embed') return model.embed(task.texts, task.kind);
    return task.type === 'rerank' ? model.logits(task.texts, task.query) : model.classify(task.texts);
  },

  async version(): Promise<string> {
    return (await importOnnxRuntime()).env.versions.node ?? 'of unknown version';
  },
};

export type OnnxMethods = typeof methods;
serveParent(methods);
