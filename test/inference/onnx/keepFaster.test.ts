import { expect, it, vi } from 'vitest';
import { keepFaster } from '../../../src-main/inference/onnx/keepFaster.js';
import { OnnxModel } from '../../../src-main/inference/onnx/OnnxModel.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { tinyEncoder, tinyOnnxModel } from '../../support/tinyOnnxModel.js';

/** Two devices on one clock, each taking the time that its function gives for the nth batch. */
async function race(gpuCost, cpuCost) {
  let clock = 0;
  const device = (cost, calls = 0) => ({ logits: vi.fn(async () => void (clock += cost(calls++))), release: vi.fn() });
  const [gpu, cpu] = [device(gpuCost), device(cpuCost)];
  return {
    gpu,
    cpu,
    ...(await keepFaster(
      gpu,
      async () => cpu,
      () => clock,
    )),
  };
}

it('takes the CPU where the GPU is slower, and frees the GPU', async () => {
  const { gpu, cpu, model, cpuWon } = await race(
    () => 30,
    () => 10,
  );
  expect(model).toBe(cpu);
  expect(cpuWon).toEqual({ gpuMs: 120, cpuMs: 40 });
  expect([gpu, cpu].map(({ release }) => release.mock.calls.length)).toEqual([1, 0]);
});

it('does not count a slow first run against a GPU, and stops a CPU that has already lost', async () => {
  const { gpu, cpu, model, cpuWon } = await race(
    (call) => (call === 0 ? 9000 : 5),
    () => 500,
  );
  expect(model).toBe(gpu);
  expect(cpuWon).toBeNull();
  expect(cpu.logits).toHaveBeenCalledTimes(2);
  expect([gpu, cpu].map(({ release }) => release.mock.calls.length)).toEqual([0, 1]);
});

it('leaves a real model usable, also one that the CPU cannot load', async () => {
  const load = () => OnnxModel.load(tinyOnnxModel(temporaryFolder(), tinyEncoder), { threads: 1 });
  for (const loadOnCpu of [load, () => Promise.reject(new Error('No such operator'))]) {
    const { model } = await keepFaster(await load(), loadOnCpu);
    expect(await model.embed(['author'], 'query')).toHaveLength(1);
    await model.release();
  }
});
