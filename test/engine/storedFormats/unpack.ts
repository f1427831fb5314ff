import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { temporaryFolder } from '../../support/temporaryFolder.js';

/** A data folder as an earlier version wrote it, and its files by their paths within it. */
export function unpack(archive: string) {
  const home = temporaryFolder();
  const files = unzipSync(readFileSync(join(import.meta.dirname, archive)));
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), bytes);
  }
  return { home, files };
}
