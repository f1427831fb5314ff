import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../src-main/runtime/packagePaths.js';

export const electronPackage = join(packageRoot, 'node_modules', 'electron');

/** Electron's binary, if it has been downloaded. Importing the package to ask would start that download. */
export function findElectron(): string | undefined {
  const pathFile = join(electronPackage, 'path.txt');
  const binary = existsSync(pathFile) ? join(electronPackage, 'dist', readFileSync(pathFile, 'utf8')) : '';
  return existsSync(binary) ? binary : undefined;
}

export function hasDisplay({ env, platform }: Pick<NodeJS.Process, 'env' | 'platform'> = process): boolean {
  if (platform === 'darwin' || platform === 'win32') return !env.SSH_CONNECTION;
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}
