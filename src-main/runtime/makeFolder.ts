import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { systemCode } from './storageError.js';

/** Creates a folder and its parents. Node's own `recursive` reports a full or read-only disk as a missing file. */
export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
  } catch (error) {
    if (systemCode(error) === 'EEXIST') throw Object.assign(new Error(`${path} is a file.`), { code: 'ENOTDIR', path });
    if (systemCode(error) !== 'ENOENT' || dirname(path) === path) throw error;
    await makeFolder(dirname(path));
    await mkdir(path);
  }
}
