import { constants } from 'node:fs';
import { copyFile, mkdtemp, realpath, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sqlite, { type Database } from 'node-sqlite3-wasm';
import { unlessMissing } from '../../../runtime/storageError.js';
import type { ByteSource } from '../../input/InputFile.js';

/**
 * Opens a database from a scratch folder. SQLite would otherwise put a lock beside the user's file, and write to it to
 * take in a write-ahead log or to undo a journal.
 */
export async function withDatabase(source: ByteSource, use: (database: Database) => void): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'frag-sqlite-'));
  let database: Database | undefined;
  try {
    const path = join(folder, 'database');
    const isLinked = typeof source === 'string' ? await linkOrCopy(await realpath(source), path) : false;
    if (typeof source !== 'string') await writeFile(path, source);
    database = new sqlite.Database(path, { fileMustExist: true, readOnly: isLinked });
    // This build has no shared memory, so it reads a write-ahead log only under an exclusive lock.
    database.exec('PRAGMA locking_mode = EXCLUSIVE; PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON');
    use(database);
  } finally {
    database?.close();
    await rm(folder, { recursive: true, force: true });
  }
}

/** Says whether it made a link, which spares copying a file that is complete by itself. */
async function linkOrCopy(source: string, path: string): Promise<boolean> {
  const logs: string[] = [];
  for (const suffix of ['-wal', '-journal']) if ((await unlessMissing(stat(source + suffix)))?.size) logs.push(suffix);
  // Windows lets few users make links.
  if (
    logs.length === 0 &&
    (await symlink(source, path).then(
      () => true,
      () => false,
    ))
  )
    return true;
  for (const suffix of ['', ...logs]) await copyFile(source + suffix, path + suffix, constants.COPYFILE_FICLONE);
  return false;
}
