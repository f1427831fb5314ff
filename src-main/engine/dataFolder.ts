import { resolve } from 'node:path';
import envPaths from 'env-paths';

/** The folder given, else `FRAG_HOME`, else the platform's usual place. The app and the CLI share it. */
export function dataFolder(home?: string): string {
  return resolve(home || process.env.FRAG_HOME || envPaths('frag-desktop', { suffix: '' }).data);
}
