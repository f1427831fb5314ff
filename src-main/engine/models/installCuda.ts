import { execFile } from 'node:child_process';
import { constants, existsSync } from 'node:fs';
import { access } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { cancelledError, FragError } from '../../api/FragError.js';
import { proxyFor } from '../../inference/http/request.js';
import { cudaProviderPath } from '../../inference/onnx/surveyOnnxDevices.js';

/** Runs the download that ONNX Runtime's installer would have run, and gives the folder that it filled. */
export async function installCuda(runtimeFolder: string | null, signal: AbortSignal): Promise<string> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new FragError('invalid-input', 'Only Linux x64 takes extra libraries. DirectML and CoreML are included.');
  }
  if (!runtimeFolder) throw new FragError('model', 'ONNX Runtime is not installed. `frag doctor` says what to do.');
  const provider = cudaProviderPath(runtimeFolder);
  const folder = dirname(provider);
  await access(folder, constants.W_OK).catch(() => {
    throw new FragError(
      'storage',
      `${folder} cannot be written. Run this as the user who installed FRAG Desktop; an AppImage must be extracted first.`,
    );
  });
  const env = {
    // The installer reads proxy variables of its own.
    GLOBAL_AGENT_HTTPS_PROXY: proxyFor('https://api.nuget.org') ?? undefined,
    ...process.env,
    // The installer's name for its one download, whichever CUDA that was built for.
    ONNXRUNTIME_NODE_INSTALL: 'cuda12',
  };
  try {
    await promisify(execFile)(process.execPath, [join(runtimeFolder, 'script', 'install.js')], { env, signal });
  } catch (error) {
    if (signal.aborted) throw cancelledError();
    const cause = /^\w*Error\b.*$/m.exec((error as { stderr?: string }).stderr ?? '')?.[0] ?? 'the installer failed';
    throw new FragError(
      'remote',
      `The CUDA libraries could not be downloaded (${cause}). Models still run on the CPU.`,
    );
  }
  if (!existsSync(provider)) throw new FragError('model', `The installer finished, but ${provider} is missing.`);
  return folder;
}
