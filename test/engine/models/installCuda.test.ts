import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { installCuda } from '../../../src-main/engine/models/installCuda.js';
import { cudaProviderPath } from '../../../src-main/inference/onnx/surveyOnnxDevices.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';

/** Runs a stand-in for ONNX Runtime's installer, as the real one goes to the network. */
function installWith(script) {
  const folder = temporaryFolder();
  const provider = cudaProviderPath(folder);
  for (const made of [dirname(provider), join(folder, 'script')]) mkdirSync(made, { recursive: true });
  writeFileSync(join(folder, 'script', 'install.js'), `const provider = ${JSON.stringify(provider)};\n${script}`);
  return installCuda(folder, new AbortController().signal).then(() => readFileSync(provider, 'utf8'));
}

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('adding the CUDA libraries', () => {
  it('asks the installer for its download by name', async () => {
    expect(await installWith('require("fs").writeFileSync(provider, process.env.ONNXRUNTIME_NODE_INSTALL)')).toBe(
      'cuda12',
    );
  });

  it('explains an installer that fails, or that does nothing', async () => {
    await expect(installWith('throw new Error("no route")')).rejects.toThrow(/Error: no route.*still run on the CPU/);
    await expect(installWith('')).rejects.toThrow(/is missing/);
  });
});
