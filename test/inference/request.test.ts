import { createServer, request as forward } from 'node:http';
import { once } from 'node:events';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { downloadModel } from '../../src-main/engine/models/download/downloadModel.js';
import { proxyFor, request } from '../../src-main/inference/http/request.js';
import { hubServer } from '../engine/models/hubServer.js';
import { listenOnLoopback } from '../support/listenOnLoopback.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => void vi.unstubAllEnvs());

const listing = { name: 'tiny', repository: 'maker/tiny', revision: 'main', files: [{ path: 'model.onnx' }] };
const download = (url) =>
  downloadModel(
    listing,
    temporaryFolder(),
    { url, idleMs: 20_000 },
    { signal: new AbortController().signal, emit() {} },
  );

it.each([
  ['https://hub.test', {}, null],
  ['https://hub.test', { HTTP_PROXY: 'http://p:1' }, null],
  ['https://hub.test', { HTTPS_PROXY: 'http://p:1', https_proxy: 'http://q:2' }, 'http://q:2'],
  ['http://hub.test', { HTTP_PROXY: 'p:1' }, 'http://p:1'],
  ['https://hub.test', { ALL_PROXY: 'socks5h://p:1' }, 'socks5://p:1'],
  ['https://cdn.hub.test', { ALL_PROXY: 'p:1', NO_PROXY: 'other.test, hub.test' }, null],
  ['https://cdn.hub.test', { ALL_PROXY: 'p:1', no_proxy: '*.HUB.test:443' }, null],
  ['https://cdn.hub.test', { ALL_PROXY: 'p:1', NO_PROXY: 'hub.test:8443,ub.test,' }, 'http://p:1'],
  ['https://hub.test', { ALL_PROXY: 'p:1', NO_PROXY: '*' }, null],
  ['http://localhost:11434', { ALL_PROXY: 'p:1' }, null],
  ['http://[::1]:11434', { ALL_PROXY: 'p:1' }, null],
])('finds the proxy for %s under %o', (address, env, proxy) => {
  expect(proxyFor(address, env)).toBe(proxy);
});

it('refuses a malformed proxy without repeating it', async () => {
  vi.stubEnv('HTTPS_PROXY', 'ftp://me:secret@p');
  const { message } = await download('https://hub.invalid').catch((error) => error);
  expect(message).toMatch(/HTTPS_PROXY.*is not an http/);
  expect(message).not.toContain('secret');
});

it("downloads through a proxy with a password, and keeps this machine's servers off it", async () => {
  const hub = await hubServer({ 'model.onnx': Buffer.from('weights') });
  const seen = [];
  const proxy = await listenOnLoopback(({ url, headers }, response) => {
    seen.push([url, headers['proxy-authorization']]);
    const relay = (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers));
    forward(url.replace('http://hub.invalid', hub.url), relay).end();
  });
  onTestFinished(proxy.close);
  vi.stubEnv('HTTP_PROXY', proxy.url.replace('//', '//me:open%20sesame@'));
  await download('http://hub.invalid');
  expect(seen.at(-1)).toEqual(['http://hub.invalid/store/model.onnx', `Basic ${btoa('me:open sesame')}`]);
  expect((await request(`${hub.url}/absent`)).status).toBe(404);
  expect([seen.length, hub.requests]).toEqual([3, 4]);
});

it('asks for a tunnel to an HTTPS host, and lays a refusal on the proxy', async () => {
  const tunnels = [];
  const proxy = createServer().on('connect', ({ url }, socket) => {
    tunnels.push(url);
    socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  vi.stubEnv('HTTPS_PROXY', `127.0.0.1:${proxy.address().port}`);
  await expect(download('https://hub.invalid')).rejects.toThrow(
    /proxy at 127.0.0.1:\d+ failed, as it wants a user name/,
  );
  expect(tunnels).toEqual(['hub.invalid:443']);
});
