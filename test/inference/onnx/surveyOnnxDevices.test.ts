import { expect, it } from 'vitest';
import { surveyOnnxDevices } from '../../../src-main/inference/onnx/surveyOnnxDevices.js';

const linux = { platform: 'linux', arch: 'x64', hasNvidiaDriver: true, hasCudaProvider: true };

it.each([
  [{}, ['cuda'], /^$/],
  [{ platform: 'win32' }, ['dml'], /^$/],
  [{ platform: 'darwin', arch: 'arm64' }, ['coreml'], /^$/],
  [{ hasCudaProvider: false }, [], /frag models cuda/],
  [{ hasNvidiaDriver: false }, [], /No NVIDIA driver/],
  [{ arch: 'arm64' }, [], /no GPU support on linux arm64/],
])('knows the GPUs of %o', (machine, gpus, reason) => {
  const survey = surveyOnnxDevices({ ...linux, ...machine });
  expect(survey.gpus).toEqual(gpus);
  expect(survey.reason ?? '').toMatch(reason);
});
