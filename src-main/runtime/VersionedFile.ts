import { readFile } from 'node:fs/promises';
import type { z } from 'zod';
import { FragError } from '../api/FragError.js';
import { fileStamp } from './fileStamp.js';
import { unlessMissing, withStorageErrors } from './storageError.js';
import { withFileLock } from './withFileLock.js';
import { writeFileAtomic } from './writeFileAtomic.js';

export interface FileFormat<Content> {
  /** Stored as the file's `format` field, beside the content's own. */
  format: number;
  schema: z.ZodType<Content>;
  /** `0o600` keeps a secret. Default: the usual permissions. */
  mode?: number;
}

export function newerVersionError(what: string): FragError {
  return new FragError(
    'newer-version',
    `${what} was written by a newer version of FRAG Desktop, and was left as it is. Update FRAG Desktop to use it.`,
  );
}

/** A JSON object on disk that is replaced atomically, and never over a newer or a damaged one. */
export class VersionedFile<Content extends object> {
  private cached: { stamp: string; content: Content | null } | null = null;

  constructor(
    readonly path: string,
    private readonly definition: FileFormat<Content>,
  ) {}

  /** Null when there is no file. Gives the same object until the file changes, so do not alter it. */
  async read(): Promise<Content | null> {
    const stamp = fileStamp(this.path);
    if (this.cached?.stamp === stamp) return this.cached.content;
    const content = await this.load();
    this.cached = { stamp, content };
    return content;
  }

  async write(content: Content): Promise<void> {
    await this.load();
    await this.store(content);
  }

  /** Reads, changes and writes while other processes wait. */
  update(change: (content: Content | null) => Content | Promise<Content>): Promise<Content> {
    return withFileLock(this.path, async () => {
      const content = await change(await this.load());
      await this.store(content);
      return content;
    });
  }

  private async store(content: Content): Promise<void> {
    const { format, mode } = this.definition;
    await writeFileAtomic(this.path, `${JSON.stringify({ format, ...content }, null, 2)}\n`, { mode });
    this.cached = null;
  }

  private async load(): Promise<Content | null> {
    const text = await withStorageErrors(`read ${this.path}`, () => unlessMissing(readFile(this.path, 'utf8')));
    if (text === null) return null;
    let stored: { format?: unknown } | null;
    try {
      stored = JSON.parse(text.replace(/^\uFEFF/, '')) as typeof stored;
    } catch {
      // The parser's own message quotes the file, which may hold a secret.
      throw this.damaged('it is not valid JSON');
    }
    if (typeof stored?.format !== 'number') throw this.damaged('it has no format number');
    if (stored.format > this.definition.format) throw newerVersionError(this.path);
    const parsed = this.definition.schema.safeParse(stored);
    if (parsed.success) return parsed.data;
    throw this.damaged(`"${parsed.error.issues[0]?.path.join('.')}" is missing or wrong`);
  }

  private damaged(reason: string): FragError {
    return new FragError(
      'storage',
      `${this.path} is damaged: ${reason}. It was left as it is. Mend it, or move it away to start afresh.`,
    );
  }
}
