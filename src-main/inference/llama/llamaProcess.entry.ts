import type { Hardware } from '../../api/models.js';
import type { RpcContext } from '../../runtime/Rpc.js';
import { serveParent } from '../../runtime/serveParent.js';
import { deviceNames, type DeviceSurvey, type LoadAttempt, type LoadRequest, nextDevice } from '../devices.js';
import type { Generation, GenerationRequest, Prompt } from '../TextGenerator.js';
import { type GgufFacts, inspectGguf } from './inspectGguf.js';
import { LlamaRunner } from './LlamaRunner.js';
import { openLlama, surveyLlamaDevices } from './openLlama.js';

let runner: LlamaRunner;

const methods = {
  async load(request: LoadRequest, context: RpcContext<LoadAttempt>): Promise<void> {
    const attempt = await nextDevice(request, surveyLlamaDevices);
    await context.deliver(attempt);
    runner = await LlamaRunner.load(request.path, attempt.device, request.threads);
  },

  measure(prompt: Prompt): { promptTokens: number; contextTokens: number } {
    return runner.measure(prompt);
  },

  generate(request: GenerationRequest, { signal, emit }: RpcContext<string>): Promise<Generation> {
    return runner.generate(request, { signal, onText: emit });
  },

  async inspect(path: string): Promise<GgufFacts> {
    return inspectGguf(path, await openLlama('cpu'));
  },

  async describeGpu(request: Pick<LoadRequest, 'skip'>, context: RpcContext<LoadAttempt>): Promise<Hardware['gpu']> {
    const attempt = await nextDevice(request, surveyLlamaDevices);
    if (attempt.device === 'cpu') return null;
    await context.deliver(attempt);
    const llama = await openLlama(attempt.device);
    const [names, { total, unifiedSize }] = await Promise.all([llama.getGpuDeviceNames(), llama.getVramState()]);
    // Beside a card, a laptop's integrated GPU is listed too, and its memory would be counted as the card's.
    const ownBytes = total - unifiedSize;
    return {
      name: names.join(' and '),
      driver: deviceNames[attempt.device],
      memoryBytes: ownBytes > 0 ? ownBytes : total,
      sharesMemory: ownBytes <= 0,
    };
  },

  async survey(): Promise<DeviceSurvey & { release: string }> {
    return { release: (await openLlama('cpu')).llamaCppRelease.release, ...(await surveyLlamaDevices()) };
  },
};

export type LlamaMethods = typeof methods;
serveParent(methods);
