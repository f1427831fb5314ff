import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

function toPath(argument: string): string {
  try {
    // A Linux file manager passes URLs.
    return argument.startsWith('file://') ? fileURLToPath(argument) : resolve(argument);
  } catch {
    return '';
  }
}

/** The files and folders to open. Unpackaged, the first argument that is no switch is the app itself. */
export function pathsInArguments(argv: string[], isPackaged: boolean): string[] {
  return argv
    .slice(1)
    .filter((argument) => argument !== '' && !argument.startsWith('-'))
    .slice(isPackaged ? 0 : 1)
    .map(toPath)
    .filter((path) => existsSync(path));
}
