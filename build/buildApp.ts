import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../src-main/runtime/packagePaths.js';

const sourceFolders = ['src-main', 'src-preload', 'src-renderer'];
const configuration = ['package.json', 'package-lock.json', 'electron.vite.config.ts', 'build/rendererConfig.ts'];
const stampFile = join(packageRoot, 'out', '.stamp');

function fingerprint(): string {
  const sources = sourceFolders.flatMap((folder) =>
    readdirSync(join(packageRoot, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  const hash = createHash('sha256');
  for (const file of [...configuration, ...sources.sort()]) {
    const path = join(packageRoot, file);
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(file).update(readFileSync(path));
  }
  return hash.digest('hex');
}

/** Builds `out/`, unless it was built from these very sources. Prints nothing on standard output. */
export async function buildApp({ force = false } = {}): Promise<void> {
  const stamp = fingerprint();
  if (!force && existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;
  console.error('Building FRAG Desktop…');
  rmSync(stampFile, { force: true });
  const { build } = await import('electron-vite');
  await build({ logLevel: 'warn' });
  chmodSync(join(packageRoot, 'out', 'main', 'cli.js'), 0o755);
  writeFileSync(stampFile, stamp);
}
