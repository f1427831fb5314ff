import { createHash, randomBytes } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { isProcessAlive } from '../../runtime/isProcessAlive.js';
import { makeFolder } from '../../runtime/makeFolder.js';
import { unlessMissing } from '../../runtime/storageError.js';

/** A process id means nothing on another machine or container, and is used again in time. */
const abandonedAfterMs = 2 * 24 * 3600 * 1000;
const machine = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

export function randomId(): string {
  return randomBytes(4).toString('hex');
}

/** Where graphs are built before they count, and where deleted ones go. A folder's name says which process owns it. */
export class Staging {
  constructor(private readonly path: string) {}

  /** Gives the work an empty folder, and removes what is left of it afterwards. */
  async use<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
    const folder = join(this.path, `${machine}-${process.pid}-${randomId()}`);
    await makeFolder(folder);
    try {
      return await work(folder);
    } finally {
      await remove(folder);
    }
  }

  /** Removes the folders of processes that have gone. */
  async sweep(): Promise<void> {
    for (const entry of (await unlessMissing(readdir(this.path))) ?? []) {
      const [, owner, pid] = /^([0-9a-f]+)-(\d+)-[0-9a-f]+$/.exec(entry) ?? [];
      const stats = pid ? await unlessMissing(stat(join(this.path, entry))) : null;
      if (stats === null) continue;
      const ownerHasGone = owner === machine && !isProcessAlive(Number(pid));
      if (ownerHasGone || Date.now() - stats.mtimeMs > abandonedAfterMs) await remove(join(this.path, entry));
    }
  }
}

/** What cannot go now, such as a file that Windows holds open, goes in a later sweep. */
async function remove(folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true, maxRetries: 2 }).catch(() => {});
}
