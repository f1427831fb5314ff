import { stat } from 'node:fs/promises';
import { FragError } from '../../api/FragError.js';
import { storageError } from '../../runtime/storageError.js';
import { databaseFile, KuzuDatabase } from './KuzuDatabase.js';

const bufferPoolBytes = 256 * 2 ** 20;

/** Opens a finished database. Any number of processes may, since none writes. */
export async function openDatabase(folder: string): Promise<KuzuDatabase> {
  try {
    const { size } = await stat(databaseFile(folder));
    return await KuzuDatabase.open(folder, { readOnly: true, bufferPoolBytes, largestBytes: size * 2 });
  } catch (error) {
    if (error instanceof FragError) throw error;
    const explained = storageError(error, `read ${databaseFile(folder)}`);
    throw explained === error ? damagedDatabaseError(folder, (error as Error).message) : explained;
  }
}

export function damagedDatabaseError(folder: string, reason: string): FragError {
  return new FragError(
    'storage',
    `The graph's database, ${databaseFile(folder)}, cannot be read (${reason}). Import its files again under the same name: history, labels and trained models are kept.`,
  );
}
