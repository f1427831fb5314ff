import { downloadArtifact } from '@electron/get';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Progress } from '../src-main/api/common.js';
import { IdleTimeout } from '../src-main/inference/http/IdleTimeout.js';
import { networkCause } from '../src-main/inference/http/networkCause.js';
import { request } from '../src-main/inference/http/request.js';
import { makeFolder } from '../src-main/runtime/makeFolder.js';

interface Options {
  onProgress(progress: Progress): void;
  /** The longest silence. A download that is merely slow may take as long as it needs. */
  idleMs?: number;
}

/** Electron's own downloader shows nothing for 30 s, ignores proxy variables, and gives "fetch failed" for any cause. */
async function fetchTo(url: string, target: string, { onProgress, idleMs = 60_000 }: Options): Promise<void> {
  const failure = (cause: string): Error => new Error(`${new URL(url).host} did not deliver it: ${cause}`);
  await makeFolder(dirname(target));
  const file = await open(target, 'w');
  const timeout = new IdleTimeout(idleMs);
  try {
    const response = await request(url, { signal: timeout.signal });
    if (!response.ok) throw failure(`it answered ${response.status}`);
    const total = Number(response.headers.get('content-length')) || null;
    const start = performance.now();
    let done = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      timeout.touch();
      await file.appendFile(chunk);
      done += chunk.length;
      onProgress({
        phase: 'Electron',
        done,
        total,
        unit: 'bytes',
        perSecond: (1000 * done) / (performance.now() - start),
      });
    }
  } catch (error) {
    if (timeout.expired) throw failure(`it sent nothing for ${idleMs / 1000} s`);
    throw error instanceof TypeError ? failure(networkCause(error, url)) : error;
  } finally {
    timeout.end();
    await file.close();
  }
}

/** Fills Electron's cache, against the checksums in its package, and has its installer unpack the binary from there. */
export async function downloadElectron(electronPackage: string, options: Options): Promise<void> {
  const read = (name: string): Record<string, string> => JSON.parse(readFileSync(join(electronPackage, name), 'utf8'));
  await downloadArtifact({
    artifactName: 'electron',
    version: read('package.json').version!,
    checksums: read('checksums.json'),
    cacheRoot: process.env.electron_config_cache,
    downloader: { download: (url: string, target: string) => fetchTo(url, target, options) },
  });
  const { status } = spawnSync(process.execPath, [join(electronPackage, 'install.js')], { stdio: 'inherit' });
  if (status !== 0) throw new Error('Its installer failed, with the error above');
}
