import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from './packagePaths.js';

export interface EntryLocation {
  file: string;
  /** The module that lets Node import TypeScript; null for a bundled entry. */
  loader: string | null;
}

/** A plain Node runtime cannot read an asar, so an app that is unpacked whole runs from that copy. */
function bundleRoot(): string {
  const unpacked = `${packageRoot}.unpacked`;
  return packageRoot.endsWith('.asar') && existsSync(join(unpacked, 'package.json')) ? unpacked : packageRoot;
}

/** The entry `import/x` is `src-main/import/x.entry.ts`, which the build makes `out/main/x.entry.js`. */
export function locateEntry(entry: string): EntryLocation {
  const built = `${basename(entry)}.entry.js`;
  if (!import.meta.url.endsWith('.ts')) return { file: join(bundleRoot(), 'out', 'main', built), loader: null };
  // Tests that have just built the app name its folder, since a built entry starts several times sooner.
  const folder = process.env.FRAG_BUILT_ENTRIES;
  if (folder && existsSync(join(folder, built))) return { file: resolve(folder, built), loader: null };
  const loader = createRequire(join(packageRoot, 'package.json')).resolve('tsx');
  return { file: resolve(packageRoot, 'src-main', `${entry}.entry.ts`), loader: pathToFileURL(loader).href };
}
