import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { downloadElectron } from '../../build/downloadElectron.js';
import { electronPackage } from '../../build/findElectron.js';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { sha256 } from '../engine/models/hubServer.js';
import { listenOnLoopback } from '../support/listenOnLoopback.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

const archive = zipSync({ version: strToU8('99.0.0'), electron: strToU8('a placeholder') });

/** Electron's real installer, in a package of its own whose mirror is on loopback. */
async function withMirror(respond) {
  const folder = join(temporaryFolder(), 'electron');
  mkdirSync(folder);
  symlinkSync(join(packageRoot, 'node_modules'), join(folder, 'node_modules'), 'junction');
  copyFileSync(join(electronPackage, 'install.js'), join(folder, 'install.js'));
  writeFileSync(join(folder, 'package.json'), '{"version": "99.0.0"}');
  const name = `electron-v99.0.0-${process.platform}-${process.arch}.zip`;
  writeFileSync(join(folder, 'checksums.json'), JSON.stringify({ [name]: sha256(archive) }));
  const requests = [];
  const mirror = await listenOnLoopback((request, response) => respond(response, requests.push(request.url)));
  onTestFinished(mirror.close);
  vi.stubEnv('ELECTRON_MIRROR', `${mirror.url}/`);
  vi.stubEnv('electron_config_cache', join(folder, 'cache'));
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  const events = [];
  const download = (idleMs = 20_000) => downloadElectron(folder, { idleMs, onProgress: (event) => events.push(event) });
  return { folder, mirror, requests, events, download };
}

test('shows progress, outlasts its time-out while bytes arrive, and unpacks the binary', async () => {
  const { folder, requests, events, download } = await withMirror(async (response) => {
    response.writeHead(200, { 'content-length': archive.length });
    for (let at = 0; at < archive.length; at += 20) await sleep(100, response.write(archive.subarray(at, at + 20)));
    response.end();
  });
  await download(1000);
  expect(events.length).toBeGreaterThan(1);
  expect(events.at(-1)).toMatchObject({ done: archive.length, total: archive.length });
  expect(readFileSync(join(folder, 'dist', 'electron'), 'utf8')).toBe('a placeholder');
  expect(requests).toHaveLength(1);
});

test.each([
  ['refuses', (response) => response.writeHead(403).end(), /127.0.0.1:\d+ did not deliver it: it answered 403/],
  ['cuts the connection', (response) => response.write('PK', () => response.destroy()), /connection was cut/],
  ['sends something else', (response) => response.end('<html>Sign in</html>'), /checksum/i],
])('names the cause when the mirror %s', async (_name, respond, message) => {
  await expect((await withMirror(respond)).download()).rejects.toThrow(message);
});

test('gives up on a mirror that stalls', async () => {
  await expect((await withMirror((response) => response.write('PK'))).download(200)).rejects.toThrow(
    /nothing for 0.2 s/,
  );
});
