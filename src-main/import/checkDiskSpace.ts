import { statfs } from 'node:fs/promises';
import { FragError } from '../api/FragError.js';
import type { GraphTables } from '../store/GraphTables.js';
import { describeBytes } from './limits.js';

/** The database, the snapshot and the files that the database is loaded from, which are all on disk at once. */
export function estimateDiskBytes({ nodes, triples }: GraphTables): number {
  const text = [nodes.ids, nodes.names, nodes.aliases, nodes.descriptions].reduce(
    (sum, { bytes }) => sum + bytes.length,
    0,
  );
  return 8 * 2 ** 20 + 3 * text + 100 * nodes.kinds.length + 66 * triples.heads.length;
}

/** Refuses before the long part of an import, and before the disk fills for every other program too. */
export async function checkDiskSpace(folder: string, neededBytes: number): Promise<void> {
  // Some network drives do not tell; a write that fails is explained too.
  const disk = await statfs(folder).catch(() => null);
  const free = disk && disk.blocks > 0 ? disk.bavail * disk.bsize : Infinity;
  if (free >= neededBytes) return;
  throw new FragError(
    'storage',
    `The disk is too full: this graph needs about ${describeBytes(neededBytes)} of space, and ${describeBytes(free)} is free. Free some space, or set FRAG_HOME to a folder on another disk.`,
  );
}
