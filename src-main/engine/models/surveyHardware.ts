import type { Hardware } from '../../api/models.js';
import { callOnce } from '../../inference/callOnce.js';
import type { Device, LoadAttempt } from '../../inference/devices.js';
import { llamaEntry } from '../../inference/llama/GgufGenerator.js';
import type { LlamaMethods } from '../../inference/llama/llamaProcess.entry.js';
import { totalMemory } from './modelMemory.js';

// Some drivers hang where others fail.
const driverLimitMs = 30_000;

/** Asks each kind of driver in a process of its own, since one may crash. */
async function findGpu(signal: AbortSignal): Promise<Hardware['gpu']> {
  for (const skip: Device[] = []; ;) {
    let tried = 'cpu' as Device;
    const options = {
      signal: AbortSignal.any([signal, AbortSignal.timeout(driverLimitMs)]),
      onEvent: ({ device }: LoadAttempt) => (tried = device),
    };
    try {
      return await callOnce<LlamaMethods, Hardware['gpu']>(llamaEntry, 'Looking for a GPU', (child) =>
        child.call('describeGpu', { skip }, options),
      );
    } catch {
      signal.throwIfAborted();
      if (tried === 'cpu') return null;
      skip.push(tried);
    }
  }
}

export async function surveyHardware(signal: AbortSignal): Promise<Hardware> {
  return { memoryBytes: totalMemory(), gpu: await findGpu(signal) };
}
