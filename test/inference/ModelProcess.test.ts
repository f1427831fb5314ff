import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ModelProcess } from '../../src-main/inference/ModelProcess.js';
import { OnnxProcess } from '../../src-main/inference/onnx/OnnxProcess.js';
import { surveyOnnxDevices } from '../../src-main/inference/onnx/surveyOnnxDevices.js';
import { isProcessAlive } from '../../src-main/runtime/isProcessAlive.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { tinyOnnxModel, tinyReranker } from '../support/tinyOnnxModel.js';

const task = { type: 'rerank', query: 'who', texts: ['author'] };

function started(make = (options) => new OnnxProcess(options), options = {}) {
  const path = join(tinyOnnxModel(temporaryFolder(), tinyReranker), 'model.onnx');
  const model = make({ name: 'tiny', path, threads: 1, ...options });
  onTestFinished(() => model.stop());
  return model;
}

const withBadGpus = (options) => new ModelProcess('../test/inference/badGpus', options);
const work = (model) => model.use((child) => child.call('work', undefined));

it.skipIf(surveyOnnxDevices().gpus.includes('cuda'))('falls back from each GPU that fails, and says why', async () => {
  const model = started(withBadGpus);
  await expect(work(model)).rejects.toThrow(/tiny failed.*killed.*on another device/);
  expect(await work(model)).toBe('cpu');
  expect(model.status).toMatchObject({ device: 'CPU', problem: null });
  expect(model.status.fallbackReason).toMatch(
    /^CUDA failed its trial run.*Metal failed its trial run.*Vulkan failed in use/,
  );
});

it('touches no GPU when the setting says cpu', async () => {
  const model = started(withBadGpus, { device: 'cpu' });
  expect(await work(model)).toBe('cpu');
  expect(model.status.fallbackReason).toBe('The device setting is "cpu".');
});

it('stays loaded, explains a kill, and starts again', async () => {
  const model = started();
  await Promise.all([model.run(task), model.run(task)]);
  const { processId } = model;
  const many = await model.run({
    ...task,
    texts: Array.from({ length: 1200 }, (_, at) => (at % 2 ? 'author' : 'born')),
  });
  expect(many.map(([logit]) => logit).join('')).toBe('01'.repeat(600));
  expect(model.processId).toBe(processId);

  process.kill(processId, 'SIGKILL');
  await expect(model.run(task)).rejects.toMatchObject({ code: 'model', message: expect.stringMatching(/killed/) });
  expect((await model.run(task))[0][0]).toBe(1);
});

it('remembers a broken file until it changes', async () => {
  const model = started();
  const whole = readFileSync(model.options.path);
  writeFileSync(model.options.path, whole.subarray(0, 100));
  const failure = await model.run(task).catch((error) => error);
  expect(failure.message).toMatch(/tiny could not be loaded.*cut short/);
  await expect(model.run(task)).rejects.toBe(failure);
  writeFileSync(model.options.path, whole);
  expect((await model.run(task))[0][0]).toBe(1);
});

it('finishes its work before it gives its memory back, and can be cancelled while loading', async () => {
  const model = started();
  await expect(model.run(task, AbortSignal.timeout(1))).rejects.toMatchObject({ code: 'cancelled' });
  const { processId } = model;
  const running = model.run(task);
  await model.setWanted(false);
  expect((await running)[0][0]).toBe(1);
  expect(isProcessAlive(processId)).toBe(false);
});

it("switches off ONNX Runtime's telemetry, which would store a device id and send events", async () => {
  const home = temporaryFolder();
  // The runtime keeps quiet by itself where it sees a build server, which would hide a fault here.
  for (const name of ['CI', 'GITHUB_ACTIONS', 'ORT_DISABLE_TELEMETRY']) vi.stubEnv(name, undefined);
  for (const name of ['HOME', 'XDG_CACHE_HOME']) vi.stubEnv(name, home);
  onTestFinished(() => void vi.unstubAllEnvs());
  await started().run(task);
  expect(readdirSync(home)).toEqual([]);
});
