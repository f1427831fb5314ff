import { copyFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { missingLibraries } from '../../../src-main/inference/onnx/cudaLibraries.js';
import { onnxAdvice } from '../../../src-main/inference/onnx/importOnnxRuntime.js';
import {
  cudaProviderPath,
  onnxRuntimeFolder,
  surveyOnnxDevices,
} from '../../../src-main/inference/onnx/surveyOnnxDevices.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';

const linux = { platform: 'linux', arch: 'x64', hasNvidiaDriver: true, hasCudaProvider: true, missingForCuda: [] };

it.each([
  [{}, ['cuda'], /^$/],
  [{ platform: 'win32' }, ['dml'], /^$/],
  [{ platform: 'darwin', arch: 'arm64' }, ['coreml'], /^$/],
  [{ hasCudaProvider: false }, [], /frag models cuda/],
  [
    { missingForCuda: ['libcurand.so.10', 'libcudart.so.13'] },
    [],
    /libcurand.so.10, libcudart.so.13.*Install CUDA 13,/,
  ],
  [{ missingForCuda: ['libcublasLt.so.12'] }, [], /Install CUDA 12,/],
  [{ missingForCuda: ['libcudnn.so.9'] }, [], /libcudnn.so.9.*Install the packages/],
  [{ hasNvidiaDriver: false }, [], /No NVIDIA driver/],
  [{ arch: 'arm64' }, [], /no GPU support on linux arm64/],
])('knows the GPUs of %o', (machine, gpus, reason) => {
  const survey = surveyOnnxDevices({ ...linux, ...machine });
  expect(survey.gpus).toEqual(gpus);
  expect(survey.reason ?? '').toMatch(reason);
});

it.runIf(process.platform === 'linux')('reads from a real library which others it lacks', () => {
  const binding = join(dirname(cudaProviderPath(onnxRuntimeFolder())), '..', process.arch, 'onnxruntime_binding.node');
  const alone = join(temporaryFolder(), 'alone.so');
  copyFileSync(binding, alone);
  expect([missingLibraries(binding), missingLibraries(alone)]).toEqual([[], ['libonnxruntime.so.1']]);
});

it.each([
  ['darwin', 'arm64', '22.6.0', /macOS 14/],
  ['darwin', 'arm64', '23.0.0', /Install FRAG Desktop again/],
  ['darwin', 'x64', '24.0.0', /Intel/],
  ['win32', 'x64', '10.0.26100', /Visual C\+\+/],
])('says why ONNX Runtime may not load on %s %s %s', (platform, arch, kernel, advice) => {
  expect(onnxAdvice(platform, arch, kernel)).toMatch(advice);
});
