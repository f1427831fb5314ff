import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { FragError } from '../api/FragError.js';
import { isProcessAlive } from '../runtime/isProcessAlive.js';

export interface Upload {
  path: string;
  /** The folder that holds the whole batch. */
  folder: string;
}

const prefix = 'frag-uploads-';

function batchName(batch: string): string {
  if (/^[\w-]{1,64}$/.test(batch)) return batch;
  throw new FragError('invalid-input', '`batch` must be 1 to 64 letters, digits, hyphens or underscores.');
}

function pathParts(name: string): string[] {
  const parts = name.split(/[\\/]/);
  if (parts.every((part) => !/^[. ]*$|\0/.test(part))) return parts;
  throw new FragError('invalid-input', '`name` must be a relative path without "..", such as dump/films.csv.');
}

/** Removes the folders of servers that were killed before they could do so. */
async function removeAbandoned(): Promise<void> {
  for (const name of await readdir(tmpdir())) {
    const pid = name.startsWith(prefix) ? Number.parseInt(name.slice(prefix.length)) : 0;
    if (pid > 0 && !isProcessAlive(pid))
      await rm(join(tmpdir(), name), { recursive: true, force: true }).catch(() => undefined);
  }
}

/** A browser cannot tell a file's path, so it sends the file, which is kept until it is discarded or the server stops. */
export class Uploads {
  private root: Promise<string> | undefined;

  async receive(batch: string, name: string, content: Readable): Promise<Upload> {
    const parts = pathParts(name);
    const folder = await this.folderOf(batch);
    const path = join(folder, ...parts);
    try {
      await mkdir(dirname(path), { recursive: true });
      // Not `pipeline`, which would cut the connection before a full disk could be reported.
      const file = content.pipe(createWriteStream(path));
      await Promise.all([finished(file), finished(content)]).finally(() => file.destroy());
    } catch (cause) {
      await rm(path, { force: true }).catch(() => undefined);
      throw new FragError('storage', `${name} could not be saved in ${tmpdir()}: ${(cause as Error).message}.`, {
        cause,
      });
    }
    return { path, folder };
  }

  async discard(batch: string): Promise<void> {
    await rm(await this.folderOf(batch), { recursive: true, force: true });
  }

  async close(): Promise<void> {
    const root = await this.root?.catch(() => undefined);
    if (root) await rm(root, { recursive: true, force: true, maxRetries: 3 });
  }

  private async folderOf(batch: string): Promise<string> {
    const name = batchName(batch);
    this.root ??= removeAbandoned().then(() => mkdtemp(join(tmpdir(), `${prefix}${process.pid}-`)));
    return join(await this.root, name);
  }
}
