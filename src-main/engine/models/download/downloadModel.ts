import { readdir, rm, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import type { Progress } from '../../../api/common.js';
import { FragError } from '../../../api/FragError.js';
import { makeFolder } from '../../../runtime/makeFolder.js';
import { systemCode, withStorageErrors } from '../../../runtime/storageError.js';
import type { Listing } from '../readCatalogue.js';
import { downloadFile, partPath, sizeOf } from './downloadFile.js';
import { type Hub, type HubFile, listHubFiles } from './listHubFiles.js';

export interface DownloadContext {
  signal: AbortSignal;
  emit(progress: Progress): unknown;
}

const reportEveryMs = 200;

async function lockFolder(folder: string, name: string): Promise<() => Promise<void>> {
  const { lock } = (await import('proper-lockfile')).default;
  return lock(folder, { realpath: false, stale: 10_000, onCompromised: () => {} }).catch((error: unknown) => {
    throw systemCode(error) === 'ELOCKED' ? new FragError('busy', `${name} is already being downloaded.`) : error;
  });
}

/** Gives the bytes that are still to come, once the disk is known to have room for them. */
async function requireSpace(files: HubFile[], folder: string): Promise<number> {
  let needed = 0;
  for (const file of files) {
    const target = join(folder, file.path);
    needed += Math.max(0, file.bytes - Math.max(await sizeOf(target), await sizeOf(partPath(file, target))));
  }
  const { bavail, bsize } = await statfs(folder);
  if (needed <= bavail * bsize) return needed;
  const [wanted, free] = [needed, bavail * bsize].map((bytes) => Math.round(bytes / 1e6).toLocaleString('en'));
  throw new FragError('storage', `The download needs ${wanted} MB in ${folder}, but ${free} MB is free.`);
}

async function fetchFiles(
  files: HubFile[],
  folder: string,
  hub: Hub,
  { signal, emit }: DownloadContext,
): Promise<void> {
  const total = files.reduce((sum, file) => sum + file.bytes, 0);
  const resumedAt = total - (await requireSpace(files, folder));
  const start = performance.now();
  let reported = -Infinity;
  let finished = 0;
  for (const file of files) {
    await downloadFile(file, join(folder, file.path), {
      signal,
      idleMs: hub.idleMs,
      onBytes(bytes, phase) {
        const now = performance.now();
        if (phase === 'Downloading' && now - reported < reportEveryMs) return;
        reported = now;
        const done = finished + bytes;
        const perSecond = (1000 * (done - resumedAt)) / (now - start);
        const rate =
          phase === 'Downloading' && perSecond > 0 ? { perSecond, secondsLeft: (total - done) / perSecond } : {};
        emit({ phase, done, total, unit: 'bytes', ...rate });
      },
    });
    finished += file.bytes;
  }
}

/** Fetches a model of the catalogue into a folder. What arrived stays there after a failure, for the next try. */
export function downloadModel(listing: Listing, folder: string, hub: Hub, context: DownloadContext): Promise<void> {
  return withStorageErrors(`write to ${folder}`, async () => {
    const files = await listHubFiles(listing, hub, context.signal);
    await makeFolder(folder);
    const release = await lockFolder(folder, listing.name);
    try {
      await fetchFiles(files, folder, hub, context);
      const leftovers = (await readdir(folder, { recursive: true })).filter((name) => name.endsWith('.part'));
      await Promise.all(leftovers.map((name) => rm(join(folder, name), { force: true })));
    } finally {
      await release().catch(() => {});
    }
  });
}
