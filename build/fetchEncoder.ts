import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { downloadModel } from '../src-main/engine/models/download/downloadModel.js';
import { defaultHub } from '../src-main/engine/models/download/listHubFiles.js';
import { readCatalogue } from '../src-main/engine/models/readCatalogue.js';
import { packageRoot } from '../src-main/runtime/packagePaths.js';

/** What the installers carry, as `resources/carried`. */
export const carriedFolder = join(packageRoot, '.cache', 'carried');

/** Downloads the encoder that set-up recommends, unless its pinned files are there, and gives its folder. */
export async function fetchEncoder(): Promise<string> {
  const listing = (await readCatalogue()).find(({ kind, recommendedOn }) => recommendedOn && kind !== 'gguf')!;
  const folder = join(carriedFolder, listing.name);
  const isWhole = listing.files.every(({ path, sha256 }) => {
    const file = join(folder, path);
    return existsSync(file) && createHash('sha256').update(readFileSync(file)).digest('hex') === sha256;
  });
  if (isWhole) return folder;
  await downloadModel(listing, folder, defaultHub(), { signal: new AbortController().signal, emit: () => {} });
  console.error(`Fetched ${listing.repository}`);
  return folder;
}
