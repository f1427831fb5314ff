// A model process on a machine that claims three GPUs: CUDA is really tried, one driver crashes while loading, and
// one passes its trial and dies in use.
import { nextDevice } from '../../src-main/inference/devices.js';
import { OnnxModel } from '../../src-main/inference/onnx/OnnxModel.js';
import { serveParent } from '../../src-main/runtime/serveParent.js';

let device;
const die = () => process.kill(process.pid, 'SIGKILL');

serveParent({
  async load(request, context) {
    const attempt = await nextDevice(request, () => ({ gpus: ['cuda', 'metal', 'vulkan'], reason: null }));
    await context.deliver(attempt);
    device = attempt.device;
    if (device === 'metal') die();
    await OnnxModel.load(request.path, { device: device === 'cuda' ? device : 'cpu', threads: 1 });
  },
  work: () => (device === 'vulkan' ? die() : device),
});
