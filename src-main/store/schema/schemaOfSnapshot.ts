import type { Schema } from '../../api/schema.js';
import { graphOf } from '../snapshot/graphOf.js';
import type { Snapshot } from '../snapshot/Snapshot.js';
import { readSchemaFile, writeSchemaFile } from './schemaFile.js';

/** The schema that the import stored. A graph from before there were schemas gets its own here, on first use. */
export async function schemaOfSnapshot(snapshot: Snapshot): Promise<Schema> {
  const { folder } = snapshot;
  const stored = folder === undefined ? null : await readSchemaFile(folder);
  if (stored) return stored;
  const { deriveSchema } = await import('../../schema/deriveSchema.js');
  const derived = deriveSchema(graphOf(snapshot));
  // On a full or read-only disk it is derived again next time.
  if (folder !== undefined) await writeSchemaFile(folder, derived).catch(() => {});
  return derived;
}
