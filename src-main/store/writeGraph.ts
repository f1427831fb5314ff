import type { Progress } from '../api/common.js';
import { withStorageErrors } from '../runtime/storageError.js';
import { flushPath } from '../runtime/writeFileAtomic.js';
import { deriveSchema } from '../schema/deriveSchema.js';
import { collectGarbage } from './collectGarbage.js';
import type { GraphTables } from './GraphTables.js';
import { writeDatabase } from './kuzu/writeDatabase.js';
import { writeSchemaFile } from './schema/schemaFile.js';
import { buildSnapshot } from './snapshot/buildSnapshot.js';
import { graphOf } from './snapshot/graphOf.js';
import { writeSnapshot } from './snapshot/writeSnapshot.js';

/** Writes the Kùzu database and the snapshot into an empty folder, and flushes them. Blocks its thread for long. */
export function writeGraph(
  folder: string,
  tables: GraphTables,
  onProgress?: (progress: Progress) => void,
): Promise<void> {
  const report = (phase: string, done: number): void => onProgress?.({ phase, done, total: 3, unit: 'steps' });
  return withStorageErrors('store the graph', async () => {
    report('Preparing the database', 0);
    collectGarbage();
    await writeDatabase(folder, tables, async () => {
      report('Indexing names', 1);
      await writeSnapshotAndSchema(folder, tables);
      collectGarbage();
      report('Writing the database', 2);
    });
    await flushPath(folder, 'folder');
    report('Writing the database', 3);
  });
}

async function writeSnapshotAndSchema(folder: string, tables: GraphTables): Promise<void> {
  const snapshot = buildSnapshot(tables);
  await writeSnapshot(folder, snapshot);
  await writeSchemaFile(folder, deriveSchema(graphOf(snapshot)));
}
