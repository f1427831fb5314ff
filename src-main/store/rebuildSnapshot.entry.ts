import { access, constants } from 'node:fs/promises';
import { serveParent } from '../runtime/serveParent.js';
import { withStorageErrors } from '../runtime/storageError.js';
import { readDatabase } from './kuzu/readDatabase.js';
import { buildSnapshot } from './snapshot/buildSnapshot.js';
import { writeSnapshot } from './snapshot/writeSnapshot.js';

const methods = {
  async rebuild(folder: string): Promise<void> {
    await withStorageErrors(`repair the damaged snapshot in ${folder}`, () => access(folder, constants.W_OK));
    const snapshot = buildSnapshot(await readDatabase(folder));
    // Writing would bring the folder back, if its graph has been deleted or replaced meanwhile.
    await access(folder);
    await writeSnapshot(folder, snapshot);
  },
};

export type RebuildMethods = typeof methods;

serveParent(methods);
