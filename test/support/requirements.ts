import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe } from 'vitest';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { hasTestWeights, weightsFolder } from './testWeights.js';

/** Something that a suite needs and that Node alone does not provide. */
export interface Requirement {
  /** Where it is; empty when it is missing. */
  path: string;
  /** What is missing and how to get it; null when it is there. */
  missing: string | null;
}

/** Met by the first of the candidates that exists. */
export function requirement(candidates: (string | undefined)[], advice: string): Requirement {
  const path = candidates.find((candidate) => candidate && existsSync(candidate));
  return path ? { path: resolve(path), missing: null } : { path: '', missing: advice };
}

export function onPath(...names: string[]): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

export const needs = {
  browser: requirement(
    [
      process.env.FRAG_BROWSER,
      ...onPath('chromium', 'chromium-browser', 'google-chrome'),
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    'no Chromium was found; install it, or set FRAG_BROWSER to its path',
  ),
  data: requirement([process.env.FRAG_DATA], 'FRAG_DATA does not name the folder of public data'),
  sparqlServer: requirement(
    [process.env.FRAG_OXIGRAPH, join(packageRoot, '.cache', 'oxigraph', 'oxigraph'), ...onPath('oxigraph')],
    'no Oxigraph server was found; run `npm run test:fetch`, or set FRAG_OXIGRAPH to its path',
  ),
  /** The folder `out/`. */
  build: requirement(
    [existsSync(join(packageRoot, 'out', 'main', 'cli.js')) ? join(packageRoot, 'out') : undefined],
    'the app is not built; run `npm run build`',
  ),
  weights: requirement(
    [hasTestWeights() ? weightsFolder : undefined],
    'the test weights are missing; run `npm run test:fetch`',
  ),
};

export function dataPath(...parts: string[]): string {
  return join(needs.data.path, ...parts);
}

/**
 * A suite that runs when its requirements are met. Otherwise it says why it was skipped, or, under
 * `FRAG_REQUIRE_ALL=1`, fails. A skipped suite's body is not run, so it may read what it needs at once.
 */
export function describeWith(
  requirements: Requirement[],
  name: string,
  body: () => void,
  { mayAlwaysSkip = false } = {},
): void {
  const reason = requirements.flatMap(({ missing }) => missing ?? []).join('; ');
  if (!reason) {
    describe(name, body);
    return;
  }
  const required = process.env.FRAG_REQUIRE_ALL === '1' && !mayAlwaysSkip;
  if (!required) process.stderr.write(`Skipped "${name}": ${reason}.\n`);
  describe(name, (test) => {
    test('has what it needs', ({ skip }) => {
      if (required) throw new Error(`FRAG_REQUIRE_ALL is set, but ${reason}.`);
      skip(reason);
    });
  });
}
