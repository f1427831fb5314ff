import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { FragError } from '../api/FragError.js';
import { storageError, systemCode, withStorageErrors } from '../runtime/storageError.js';

export type WriteContent = (content: string | Uint8Array) => Promise<void>;

/**
 * Saves what `produce` writes. If it fails or is cancelled, a file of that name is left as it was.
 * It starts only once the file is open, so that a long job cannot end with nowhere to put its result.
 */
export async function saveStream<Result>(
  path: string,
  produce: (write: WriteContent) => Promise<Result>,
): Promise<Result> {
  const action = `write ${path}`;
  const existing = await stat(path).catch(() => null);
  const target = existing?.isFile() ? await realpath(path) : resolve(path);
  // A pipe or a device must be written to, not replaced.
  const draft = existing && !existing.isFile() ? null : `${target}.${randomUUID().slice(0, 8)}.part`;
  const file = await open(draft ?? target, draft ? 'wx' : 'w', existing?.mode).catch((error: unknown) => {
    if (systemCode(error) !== 'ENOENT') throw storageError(error, action);
    throw new FragError('not-found', `Could not ${action}: there is no folder ${dirname(target)}.`);
  });
  try {
    const result = await produce((content) => withStorageErrors(action, () => file.appendFile(content)));
    await withStorageErrors(action, async () => {
      if (draft) await file.sync();
      await file.close();
      if (draft) await rename(draft, target);
    });
    return result;
  } catch (error) {
    await file.close();
    if (draft) await rm(draft, { force: true });
    throw error;
  }
}
