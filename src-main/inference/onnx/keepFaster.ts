import type { OnnxModel } from './OnnxModel.js';

type Contestant = Pick<OnnxModel, 'logits' | 'release'>;

const phrase = 'the rivers that run through the capital of a country with more than five million people'.split(' ');

function batch(rows: number, words: number): string[] {
  return Array.from({ length: rows }, () => phrase.slice(0, words).join(' '));
}

// No two have one shape, as in real use: some devices compile the model again for each new shape.
const warmUp = batch(4, 6);
const batches = [batch(1, 9), batch(16, 4), batch(24, 12), batch(8, 16)];

/** Stops early once `limitMs` has passed, so that a large model on the CPU does not hold up the first question. */
async function timeTrial(model: Contestant, limitMs: number, now: () => number): Promise<number> {
  await model.logits(warmUp);
  const start = now();
  for (const texts of batches) if (now() - start <= limitMs) await model.logits(texts);
  return now() - start;
}

/**
 * Times a model that has loaded on a GPU against its twin on the CPU, and releases the slower. A GPU can lose on a
 * small or 8-bit model, whose operators it hands back to the CPU one by one. `cpuWon` has the two times, if so.
 */
export async function keepFaster<Model extends Contestant>(
  onGpu: Model,
  loadOnCpu: () => Promise<Model>,
  now = (): number => performance.now(),
): Promise<{ model: Model; cpuWon: { gpuMs: number; cpuMs: number } | null }> {
  const gpuMs = await timeTrial(onGpu, Infinity, now);
  // Some exports run on a GPU alone.
  const onCpu = await loadOnCpu().catch(() => null);
  const cpuMs = onCpu ? await timeTrial(onCpu, gpuMs, now) : Infinity;
  const cpuIsFaster = onCpu !== null && cpuMs < gpuMs;
  await (cpuIsFaster ? onGpu : onCpu)?.release();
  return cpuIsFaster ? { model: onCpu, cpuWon: { gpuMs, cpuMs } } : { model: onGpu, cpuWon: null };
}
