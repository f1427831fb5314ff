import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { type SavedItem, savedItem, type SavedKind } from '../../api/saved.js';
import { VersionedFile } from '../../runtime/VersionedFile.js';
import { graphGoneError } from './graphGoneError.js';

const content = z.object({ items: z.array(savedItem) });

/** One kind of thing that the user keeps with a graph, newest first. */
export class SavedItems {
  private readonly file: VersionedFile<z.infer<typeof content>>;

  constructor(
    private readonly userFolder: string,
    kind: SavedKind,
  ) {
    this.file = new VersionedFile(join(userFolder, `${kind}s.json`), { format: 1, schema: content });
  }

  async list(): Promise<SavedItem[]> {
    return (await this.file.read())?.items ?? [];
  }

  /** An evaluation is kept without being asked for, and can be large, so only the last one stays. */
  put(item: SavedItem): Promise<void> {
    return this.change((items) => [
      item,
      ...items.filter(({ kind, title }) => kind !== 'evaluation' && title !== item.title),
    ]);
  }

  delete(title: string): Promise<void> {
    return this.change((items) => items.filter((item) => item.title !== title));
  }

  private async change(change: (items: SavedItem[]) => SavedItem[]): Promise<void> {
    if (!existsSync(this.userFolder)) throw graphGoneError();
    await this.file.update((stored) => ({ items: change(stored?.items ?? []) }));
  }
}
