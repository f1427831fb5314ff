import { extractAll, extractFile, listPackage, statFile } from '@electron/asar';
import { spawn } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { carriedFolder } from '../../build/fetchEncoder.js';
import { profilePaths } from '../../src-main/engine/models/appArmor.js';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { expectWorkingCopy, expectWorkingModels, fragCommand, outcomeOf, suiteFolder } from '../cli/fragCommand.js';
import { launchOnStandIn } from '../desktop/launchOnStandIn.js';
import { launchBrowser } from '../e2e/launchBrowser.js';
import { describeWith, needs, requirement } from '../support/requirements.js';
import { testWeights } from '../support/testWeights.js';
import { watchDownloads } from './watchDownloads.js';

const linux = requirement(
  [process.platform === 'linux' && process.arch === 'x64' ? packageRoot : undefined],
  'the placeholder Electron is laid out for Linux x64',
);

/** How Electron's binary marks its fuses: this text, a version, a count, then "0" or "1" for each. */
const fuseHeader = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';
const electronsOwnFuses = '10110001';

describeWith([needs.build, linux], 'the app, packaged on a placeholder Electron', () => {
  const folder = suiteFolder();
  const app = join(folder, 'dist', 'linux-unpacked');
  const resources = join(app, 'resources');
  const modules = join(resources, 'app.asar.unpacked', 'node_modules');
  const deb = join(folder, 'deb');
  const frag = fragCommand(folder, [join(resources, 'bin', 'frag')]);

  test('is built with no download', { timeout: 600_000 }, async () => {
    const placeholder = join(folder, 'electron');
    mkdirSync(join(placeholder, 'resources'), { recursive: true });
    writeFileSync(join(placeholder, 'electron'), fuseHeader + electronsOwnFuses, { mode: 0o755 });
    // The real fpm is a download. This one keeps what it was told, and the temporary files that it was given.
    mkdirSync(deb);
    const fpm = `#!/bin/sh
      cd '${deb}'
      for arg; do
        echo "$arg" >> arguments
        case "$last" in --package) : > "$arg";; --after-install) cp "$arg" after-install;; esac
        case "$arg" in *=*.desktop) cp "\${arg%%=*}" "\${arg##*/}";; esac
        last=$arg
      done`;
    writeFileSync(join(deb, 'fpm'), fpm, { mode: 0o755 });
    const { attempts, env } = await watchDownloads();
    const args = [
      'node_modules/electron-builder/cli.js',
      '--linux=deb',
      '--publish=never',
      '--config=build/packaging/electronBuilder.config.ts',
      `-c.electronDist=${placeholder}`,
      `-c.directories.output=${join(folder, 'dist')}`,
    ];
    const builder = spawn(process.execPath, args, {
      cwd: packageRoot,
      env: { ...process.env, ...env, CUSTOM_FPM_PATH: join(deb, 'fpm') },
    });
    const { code, stdout, stderr } = await outcomeOf(builder);
    expect(code, stdout + stderr).toBe(0);
    expect(attempts).toEqual([]);
  });

  test('hands the deb an AppArmor profile, and a desktop entry under the name that the window has', () => {
    const read = (...parts) => readFileSync(join(...parts), 'utf8');
    expect(read(resources, 'apparmor-profile')).toMatch(
      /"\/opt\/FRAG Desktop\/frag-desktop" flags=\(unconfined\) {\s+userns,/,
    );
    expect(read(deb, 'after-install')).toContain(profilePaths.deb);
    expect(read(deb, 'arguments')).toContain('-d\nlibasound2t64 | libasound2\n');
    const { desktopName } = JSON.parse(extractFile(join(resources, 'app.asar'), 'package.json').toString());
    const entry = read(deb, desktopName);
    expect(entry).toContain(`StartupWMClass=${desktopName.replace(/\.desktop$/, '')}\n`);
    expect(entry).toContain('MimeType=text/turtle;');
    expect(entry).not.toContain('--no-sandbox');
  });

  test('has its fuses set', () => {
    // Only the asar's integrity check, and loading from the asar alone, are on.
    expect(readFileSync(join(app, 'frag-desktop'), 'latin1')).toBe(`${fuseHeader}00001100`);
  });

  test("keeps the shell inside the asar, and holds no other platform's binaries", () => {
    const asar = join(resources, 'app.asar');
    for (const file of ['package.json', 'out/main/index.js', 'out/preload/index.cjs', 'out/renderer/index.html']) {
      expect(statFile(asar, file)).not.toHaveProperty('unpacked', true);
    }
    const files = listPackage(asar, { isPack: false });
    expect(files.filter((file) => /kuzu-source|kuzu\/prebuilt|node_modules\/(electron|vite)$/.test(file))).toEqual([]);
    const binaries = files.filter((file) => /\.(node|so|dll|dylib)(\.\d+)*$/.test(file));
    expect(binaries.filter((file) => !/linux[-/]x64/.test(file))).toEqual(['/node_modules/kuzu/kuzujs.node']);
    expect(readdirSync(join(modules, '@node-llama-cpp'))).toContain('linux-x64');
  });

  test('imports, answers and serves from its own files, on its own Node', () => expectWorkingCopy(frag));

  describeWith([needs.weights], 'the packaged model runtimes', () => {
    test('run real models', () => expectWorkingModels(frag, testWeights));
  });

  describeWith(
    [requirement([carriedFolder], 'the encoder is missing; run `npm run test:fetch`')],
    'the carried encoder',
    () => {
      test('is set up with no download', async () => {
        const { attempts, env } = await watchDownloads();
        const fresh = { ...env, FRAG_HOME: join(folder, 'fresh') };
        const { stdout } = await frag.run(['models', 'setup', '--llm', 'none', '--yes', '--json'], { env: fresh });
        expect(JSON.parse(stdout)).toMatchObject([{ name: 'all-minilm-l6-v2', chosenFor: ['ranker'], problem: null }]);
        expect(attempts).toEqual([]);
      });
    },
  );

  describeWith([needs.browser], 'the packaged shell', () => {
    test('starts the engine on the Node that it carries', async () => {
      // Electron reads an asar as if it were a folder.
      const asar = join(resources, 'app.asar');
      extractAll(asar, `${asar}.extracted`);
      renameSync(asar, `${asar}.archive`);
      renameSync(`${asar}.extracted`, asar);

      const browser = await launchBrowser();
      onTestFinished(() => browser.close());
      const { page, log } = await launchOnStandIn(browser, { home: frag.home, resources });
      const answer = await page.evaluate(`new Promise((resolve) =>
        frag.start('ask', { graph: 'films', question: 'Who directed Jaws?' }, resolve))`);
      expect(answer).toMatchObject({ type: 'result', result: { answers: [{ name: 'Steven Spielberg' }] } });
      expect(log()).toContain(`Starting the engine on ${join(resources, 'node', 'node')}`);
    });
  });
});
