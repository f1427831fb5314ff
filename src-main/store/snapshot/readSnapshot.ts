import { startChild } from '../../runtime/startChild.js';
import { damagedDatabaseError } from '../kuzu/openDatabase.js';
import type { RebuildMethods } from '../rebuildSnapshot.entry.js';
import { FragError } from '../../api/FragError.js';
import { withStorageErrors } from '../../runtime/storageError.js';
import { SnapshotFile } from './SnapshotFile.js';
import { snapshotFile } from './snapshotLayout.js';

const underWay = new Map<string, Promise<void>>();

/**
 * Reads from a folder's snapshot, rebuilding it from Kùzu first if it is missing or damaged.
 * `read` gives null for damage that it finds. With any other result it has taken over the closing of the file.
 */
export function readSnapshot<Result>(
  folder: string,
  read: (file: SnapshotFile) => Promise<Result | null>,
): Promise<Result> {
  return withStorageErrors(`read ${snapshotFile(folder)}`, async () => {
    const result = (await attempt(folder, read)) ?? (await rebuild(folder).then(() => attempt(folder, read)));
    if (result !== null) return result;
    throw new FragError('storage', `${snapshotFile(folder)} is damaged again right after its repair. Check the disk.`);
  });
}

async function attempt<Result>(
  folder: string,
  read: (file: SnapshotFile) => Promise<Result | null>,
): Promise<Result | null> {
  const file = await SnapshotFile.open(folder);
  let result: Result | null = null;
  try {
    result = file && (await read(file));
  } finally {
    if (result === null) await file?.close();
  }
  return result;
}

function rebuild(folder: string): Promise<void> {
  const work = underWay.get(folder) ?? rebuildInChild(folder).finally(() => underWay.delete(folder));
  underWay.set(folder, work);
  return work;
}

/** It computes for long, and a damaged database can crash its reader. */
async function rebuildInChild(folder: string): Promise<void> {
  const child = startChild<RebuildMethods>('store/rebuildSnapshot', {
    title: "The repair of the graph's snapshot",
    crashError: (reason) => damagedDatabaseError(folder, `its reader stopped: ${reason}`),
  });
  try {
    await child.call('rebuild', folder);
  } finally {
    await child.stop();
  }
}
