import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { subset } from 'semver';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import {
  expectWorkingCopy,
  expectWorkingModels,
  firstMatch,
  fragCommand,
  outcomeOf,
  suiteFolder,
} from '../cli/fragCommand.js';
import { describeWith, needs, requirement } from '../support/requirements.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { testWeights } from '../support/testWeights.js';
import { watchDownloads } from './watchDownloads.js';

/** Such as "node@26 npm@12": packages of the npm registry to install with, in place of this machine's. */
const toolchain = process.env.FRAG_TOOLCHAIN?.split(' ');

const registry = requirement(
  [process.env.FRAG_REQUIRE_ALL === '1' || toolchain ? packageRoot : undefined],
  'it needs the npm registry and 3 GB of disk, so it runs only under FRAG_REQUIRE_ALL=1',
);
const repository = requirement([join(packageRoot, '.git')], 'this is not a git checkout');
const lockText = readFileSync(join(packageRoot, 'package-lock.json'), 'utf8');
const slow = { timeout: 1_800_000 };

/** As a stranger has it: without what `npm test` adds. */
function plainEnvironment() {
  const added = /^(npm_(?!config_registry)|NODE_ENV|VITE|FRAG_(REQUIRE|BUILT|TOOLCHAIN))/;
  return Object.fromEntries(
    Object.entries(process.env).map(([name, value]) => [name, added.test(name) ? undefined : value]),
  );
}

/** Runs a line of the docs, which must download nothing but packages. */
async function shell(cwd: string, line: string) {
  const { attempts, env } = await watchDownloads();
  const quick = { npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
  const { code, stdout, stderr } = await outcomeOf(
    spawn(line, { shell: true, cwd, env: { ...plainEnvironment(), ...env, ...quick } }),
  );
  expect(code, stdout + stderr).toBe(0);
  expect(attempts).toEqual([]);
  return stdout;
}

test('the lock file names no registry', () => {
  expect(lockText).not.toContain('"resolved"');
});

test('every Node that the engines field admits can build, test and run the app', () => {
  const { '': root, ...packages } = JSON.parse(lockText).packages;
  const direct = Object.keys({ ...root.dependencies, ...root.devDependencies });
  // Electron's package asks for Node 22 for its installer, which downloadElectron.test.ts runs on this Node.
  const tools = direct.filter((name) => !['electron', '@electron/get'].includes(name));
  const narrower = tools.filter(
    (name) => !subset(root.engines.node, packages[`node_modules/${name}`].engines?.node ?? '*'),
  );
  expect(narrower).toEqual([]);
});

describeWith([registry, repository, needs.build, needs.weights], 'installed outside the checkout', () => {
  const tools = suiteFolder();

  beforeAll(async () => {
    const path = process.env.PATH!.split(delimiter).filter((folder) => !folder.startsWith(packageRoot));
    vi.stubEnv('PATH', [join(tools, 'node_modules', '.bin'), ...path].join(delimiter));
    if (!toolchain) return;
    writeFileSync(join(tools, 'package.json'), '{"allowScripts": {"node": true}}');
    const { code, stderr } = await outcomeOf(
      spawn('npm', ['install', ...toolchain], { cwd: tools, env: plainEnvironment() }),
    );
    expect(code, stderr).toBe(0);
  }, slow.timeout);

  async function expectWorkingInstall(folder: string, command: string[]) {
    const frag = fragCommand(folder, command);
    await expectWorkingCopy(frag);
    await expectWorkingModels(frag, testWeights);
    return frag;
  }

  test.runIf(toolchain)("from a clone, by the README's commands", slow, async () => {
    const folder = temporaryFolder();
    for (const [name, major] of toolchain!.map((tool) => tool.split('@'))) {
      expect(await shell(folder, `${name} --version`)).toMatch(new RegExp(`^v?${major}\\b`));
    }
    await shell(folder, `git clone --quiet "${packageRoot}" . && npm ci`);
    await shell(folder, 'npm test -- test/store/loadKuzu test/inference/ModelProcess test/packaging/downloadElectron');
    const { home } = await expectWorkingInstall(folder, ['node', join(folder, 'out', 'main', 'cli.js')]);
    expect(await shell(folder, 'npx --no -- frag --version')).toMatch(/^\d/);

    const noDisplay = { DISPLAY: '', WAYLAND_DISPLAY: '', SSH_CONNECTION: 'yes' };
    const app = spawn('npm', ['start'], {
      cwd: folder,
      detached: true,
      env: { ...plainEnvironment(), ...noDisplay, FRAG_HOME: home },
    });
    onTestFinished(async () => {
      process.kill(-app.pid!);
      await once(app, 'close');
    });
    const [, url] = await firstMatch(app.stdout, /(http:\S+)#token=/);
    expect(await (await fetch(url!)).text()).toContain('FRAG Desktop');
  });

  test('from a tarball, globally, with no install script', slow, async () => {
    const folder = temporaryFolder();
    await shell(packageRoot, `npm pack --pack-destination "${folder}"`);
    await shell(folder, 'npm install -g --prefix . --ignore-scripts ./frag-desktop-*.tgz');
    await expectWorkingInstall(folder, [join(folder, 'bin', 'frag')]);
  });

  test('from a git URL, into a project', slow, async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'package.json'), '{"private": true}');
    await shell(
      folder,
      `ONNXRUNTIME_NODE_INSTALL=skip npm install --allow-git=root git+${pathToFileURL(packageRoot).href}`,
    );
    await expectWorkingInstall(folder, [join(folder, 'node_modules', '.bin', 'frag')]);
  });
});
