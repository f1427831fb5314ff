import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Schema, schema } from '../../api/schema.js';

/** Raise it when schemas are derived otherwise. As with the snapshot, two versions of the app each keep their own. */
const schemaVersion = 1;

function schemaFile(dataFolder: string): string {
  return join(dataFolder, `schema-${schemaVersion}.json`);
}

/** Null if it is missing, torn or damaged: it can always be derived again. */
export async function readSchemaFile(dataFolder: string): Promise<Schema | null> {
  try {
    return schema.parse(JSON.parse(await readFile(schemaFile(dataFolder), 'utf8')));
  } catch {
    return null;
  }
}

/** It makes no folder, so it cannot bring back that of a graph which was deleted meanwhile. */
export function writeSchemaFile(dataFolder: string, derived: Schema): Promise<void> {
  return writeFile(schemaFile(dataFolder), JSON.stringify(derived));
}
