import { once } from 'node:events';
import { expect, test } from 'vitest';
import { findElectron } from '../../build/findElectron.js';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { firstMatch, fragCommand, suiteFolder } from '../cli/fragCommand.js';
import { describeWith, needs } from '../support/requirements.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { watchDownloads } from './watchDownloads.js';

describeWith([needs.build], 'npm start', () => {
  const start = fragCommand(suiteFolder(), [process.execPath, '--import', 'tsx', 'build/start.ts']);

  test('with no display, says so and serves the browser version, without looking for Electron', async () => {
    const { attempts, env } = await watchDownloads();
    const noDisplay = { DISPLAY: '', WAYLAND_DISPLAY: '', SSH_CONNECTION: 'yes' };
    const child = start.start([], { cwd: packageRoot, env: { ...env, ...noDisplay } });
    const [, [, url]] = await Promise.all([
      firstMatch(child.stderr!, /^There is no display, so the browser version is being served\.$/m),
      firstMatch(child.stdout!, /(http:\S+)#token=/),
    ]);
    expect(await (await fetch(url!)).text()).toContain('FRAG Desktop');
    child.kill('SIGTERM');
    expect(await once(child, 'exit')).toEqual([0, null]);
    await expect(fetch(url!)).rejects.toThrow();
    expect(attempts).toEqual([]);
  });

  test.skipIf(findElectron())("says why Electron's download failed, and serves the browser version", async () => {
    const { attempts, env } = await watchDownloads();
    const desktop = { DISPLAY: ':0', SSH_CONNECTION: '', ELECTRON_SKIP_BINARY_DOWNLOAD: '' };
    const child = start.start([], {
      cwd: packageRoot,
      env: { ...env, ...desktop, electron_config_cache: temporaryFolder() },
    });
    await Promise.all([
      firstMatch(
        child.stderr!,
        /did not deliver it: it answered 404.*ELECTRON_MIRROR.*\nElectron could not be downloaded, so/,
      ),
      firstMatch(child.stdout!, /http:\S+#token=/),
    ]);
    child.kill('SIGTERM');
    await once(child, 'exit');
    expect(attempts).toEqual([expect.stringMatching(/electron-v.*\.zip$/)]);
  });
});
