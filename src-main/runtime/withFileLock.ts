import { dirname } from 'node:path';
import { FragError } from '../api/FragError.js';
import { makeFolder } from './makeFolder.js';
import { storageError, systemCode } from './storageError.js';

const staleMs = 5000;
const retries = { retries: 200, factor: 1.5, minTimeout: 5, maxTimeout: 100, randomize: true };

const queues = new Map<string, Promise<unknown>>();

async function holdLock<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const { lock } = (await import('proper-lockfile')).default;
  let release: () => Promise<void>;
  try {
    await makeFolder(dirname(path));
    // The library throws from a timer by default, which would end the app after a laptop's sleep.
    const options = { realpath: false, stale: staleMs, onCompromised: (): void => {} };
    // Only a held lock is worth waiting for; a read-only disk should fail at once.
    release = await lock(path, options).catch((error: unknown) => {
      if (systemCode(error) !== 'ELOCKED') throw error;
      return lock(path, { ...options, retries });
    });
  } catch (error) {
    if (systemCode(error) !== 'ELOCKED') throw storageError(error, `write ${path}`);
    throw new FragError('busy', `Another FRAG process is still changing ${path}. Try again when it has finished.`);
  }
  try {
    return await work();
  } finally {
    await release().catch(() => {});
  }
}

/** Runs short work alone among all processes, by way of `<path>.lock`. A killed holder's lock lapses in five seconds. */
export function withFileLock<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const result = (queues.get(path) ?? Promise.resolve()).then(() => holdLock(path, work));
  const settled: Promise<unknown> = result
    .catch(() => {})
    .then(() => queues.get(path) === settled && queues.delete(path));
  queues.set(path, settled);
  return result;
}
