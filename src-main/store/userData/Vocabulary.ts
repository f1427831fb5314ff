import { join } from 'node:path';
import { z } from 'zod';
import { type Term, term } from '../../api/schema.js';
import { VersionedFile } from '../../runtime/VersionedFile.js';

const noTerms: Term[] = [];

/** The user's words for one graph. They name things by the source's ids, so they outlive a new import. */
export class Vocabulary {
  private readonly file: VersionedFile<{ terms: Term[] }>;

  constructor(userFolder: string) {
    const schema = z.object({ terms: z.array(term) });
    this.file = new VersionedFile(join(userFolder, 'vocabulary.json'), { format: 1, schema });
  }

  /** The same array until any process changes the file. */
  async all(): Promise<Term[]> {
    return (await this.file.read())?.terms ?? noTerms;
  }

  async change(change: (terms: Term[]) => Term[]): Promise<void> {
    await this.file.update((content) => ({ terms: change(content?.terms ?? []) }));
  }
}
