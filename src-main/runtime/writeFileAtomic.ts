import { randomUUID } from 'node:crypto';
import { open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isProcessAlive } from './isProcessAlive.js';
import { makeFolder } from './makeFolder.js';
import { systemCode, unlessMissing, withStorageErrors } from './storageError.js';

const temporaryName = /^\..*\.(\d+)-[0-9a-f]{8}\.tmp$/;

/** Flushes a file's bytes, or a folder's list of names, to the disk. */
export async function flushPath(path: string, kind: 'file' | 'folder'): Promise<void> {
  // Windows cannot open a folder, and flushes a file only through a writable handle.
  if (kind === 'folder' && process.platform === 'win32') return;
  const handle = await open(path, kind === 'folder' ? 'r' : 'r+');
  try {
    await handle.sync();
  } catch (error) {
    // Some network file systems cannot flush a folder.
    if (kind === 'file') throw error;
  } finally {
    await handle.close();
  }
}

/** Windows refuses to replace a file for as long as a reader or a virus scanner has it open. */
async function renameOver(from: string, to: string): Promise<void> {
  for (let waitMs = 10; ; waitMs *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      const held = process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(systemCode(error) ?? '');
      if (!held || waitMs > 1000) throw error;
      await setTimeout(waitMs);
    }
  }
}

/** Replaces a file whole or not at all, and flushes it. Creates the folder; `mode: 0o600` keeps a secret. */
export function writeFileAtomic(
  path: string,
  content: string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
  { mode }: { mode?: number } = {},
): Promise<void> {
  const folder = dirname(path);
  const temporary = join(folder, `.${basename(path)}.${process.pid}-${randomUUID().slice(0, 8)}.tmp`);
  return withStorageErrors(`write ${path}`, async () => {
    await makeFolder(folder);
    try {
      await writeFile(temporary, content, { mode, flag: 'wx' });
      await flushPath(temporary, 'file');
      await renameOver(temporary, path);
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => {});
      throw error;
    }
    await flushPath(folder, 'folder');
  });
}

/** Removes what `writeFileAtomic` left in a folder when its process was killed. */
export async function clearAbandonedWrites(folder: string): Promise<void> {
  for (const name of (await unlessMissing(readdir(folder))) ?? []) {
    const writer = temporaryName.exec(name)?.[1];
    if (writer && !isProcessAlive(Number(writer))) await rm(join(folder, name), { force: true });
  }
}
