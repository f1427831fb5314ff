import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { expectWorkingCopy, expectWorkingModels, fragCommand, outcomeOf } from '../cli/fragCommand.js';
import { describeWith, needs, requirement } from '../support/requirements.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { testWeights } from '../support/testWeights.js';
import { watchDownloads } from './watchDownloads.js';

const registry = requirement(
  [process.env.FRAG_REQUIRE_ALL === '1' ? packageRoot : undefined],
  'it needs the npm registry and 3 GB of disk, so it runs only under FRAG_REQUIRE_ALL=1',
);
const repository = requirement([join(packageRoot, '.git')], 'this is not a git checkout');

/** Runs npm as a stranger would: without what `npm test` adds to the environment, and with downloads watched. */
async function npm(cwd: string, ...args: string[]) {
  const { attempts, env } = await watchDownloads();
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_registry)|NODE_ENV|VITE)/.test(name),
  );
  const PATH = process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.startsWith(packageRoot))
    .join(delimiter);
  const child = spawn('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], {
    cwd,
    env: { ...Object.fromEntries(inherited), PATH, ...env },
  });
  const { code, stdout, stderr } = await outcomeOf(child);
  expect(code, stderr).toBe(0);
  expect(attempts).toEqual([]);
  return stdout;
}

test('the lock file names no registry', () => {
  expect(readFileSync(join(packageRoot, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

describeWith([registry, repository, needs.build, needs.weights], 'installed outside the checkout', () => {
  test('from a tarball, globally, with both model runtimes', { timeout: 600_000 }, async () => {
    const folder = temporaryFolder();
    const [{ filename }] = JSON.parse(await npm(packageRoot, 'pack', '--json', '--pack-destination', folder));
    await npm(folder, 'install', '--global', '--prefix', folder, `./${filename}`);
    const frag = fragCommand(folder, [join(folder, 'bin', 'frag')]);
    await expectWorkingCopy(frag);
    await expectWorkingModels(frag, testWeights);
  });

  test('from a git URL, into a project', { timeout: 600_000 }, async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'package.json'), '{"private": true}');
    await npm(folder, 'install', `git+${pathToFileURL(packageRoot).href}`);
    await expectWorkingCopy(fragCommand(folder, [join(folder, 'node_modules', '.bin', 'frag')]));
  });
});
