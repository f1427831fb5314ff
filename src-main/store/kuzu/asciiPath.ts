import { randomUUID } from 'node:crypto';
import { symlink, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { FragError } from '../../api/FragError.js';

export interface AsciiPath {
  path: string;
  release(): Promise<void>;
}

const isAscii = (path: string): boolean => /^[ -~]*$/.test(path);

/**
 * A way to a folder that Kùzu can open. On Windows it hands paths to the system's ANSI calls, which garble any other
 * than ASCII, so such a folder is reached through a junction. Anyone may make one, and the folder's rights still hold.
 */
export async function asciiPath(folder: string): Promise<AsciiPath> {
  const target = resolve(folder);
  if (process.platform !== 'win32' || isAscii(target)) return { path: target, release: async () => {} };
  // The temporary folder usually lies under the same user name.
  for (const parent of [tmpdir(), process.env.ProgramData, process.env.PUBLIC]) {
    if (!parent || !isAscii(parent)) continue;
    const path = join(parent, `frag-${randomUUID()}`);
    try {
      await symlink(target, path, 'junction');
      return { path, release: () => unlink(path).catch(() => {}) };
    } catch {
      // The next parent may allow it.
    }
  }
  throw new FragError(
    'storage',
    `The database cannot be opened in ${target}: on Windows its path must be ASCII. Set FRAG_HOME to such a folder.`,
  );
}
