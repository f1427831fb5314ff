import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/** The folder that holds package.json, whether the code runs from source, from `out/` or from a packaged app. */
export const packageRoot = findPackageRoot();

export function resourcePath(...parts: string[]): string {
  return join(packageRoot, 'resources', ...parts);
}
