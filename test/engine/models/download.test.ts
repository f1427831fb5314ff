import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { downloadModel } from '../../../src-main/engine/models/download/downloadModel.js';
import { ModelManager } from '../../../src-main/engine/models/ModelManager.js';
import { readCatalogue } from '../../../src-main/engine/models/readCatalogue.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { tinyOnnxModel, tinyReranker } from '../../support/tinyOnnxModel.js';
import { hubServer, sendRange, sha256 } from './hubServer.js';

const weights = randomBytes(100_000);
const listing = {
  ...{ name: 'tiny', kind: 'cross-encoder', description: 'Tiny.', bytes: 1, licence: 'MIT' },
  repository: 'maker/tiny',
  revision: 'main',
  files: [{ path: 'onnx/model.onnx' }, { path: 'tokenizer.json' }, { path: 'absent.json', optional: true }],
};

async function setUp(sendModel = sendRange, idleMs = 20_000) {
  const files = { 'onnx/model.onnx': weights, 'tokenizer.json': Buffer.from('{"a": 1}') };
  const hub = Object.assign(await hubServer(files), { sendModel });
  const folder = join(temporaryFolder(), 'tiny');
  const download = ({ signal = new AbortController().signal, emit = () => {}, ...changes } = {}) =>
    downloadModel({ ...listing, ...changes }, folder, { url: hub.url, idleMs }, { signal, emit });
  const target = join(folder, 'onnx', 'model.onnx');
  const isWhole = () => readFileSync(target).equals(weights) && readdirSync(join(folder, 'onnx')).length === 1;
  return { hub, files, download, target, isWhole };
}

it('downloads with progress, and fetches nothing twice', async () => {
  const { hub, download, isWhole } = await setUp();
  const events = [];
  await download({ emit: (event) => events.push(event) });
  expect(isWhole()).toBe(true);
  expect(events[0]).toMatchObject({ phase: 'Downloading', unit: 'bytes', total: 100_008 });
  expect(events.at(-1).done).toBe(100_008);
  await download();
  expect(hub.ranges).toEqual([undefined]);
});

it('resumes after a cancel, and allows one download at a time', async () => {
  const { hub, download, target, isWhole } = await setUp((...call) => sendRange(...call, 1000));
  const controller = new AbortController();
  let first;
  await new Promise((emit) => (first = download({ signal: controller.signal, emit })));
  await expect(download()).rejects.toMatchObject({ code: 'busy' });
  controller.abort();
  await expect(first).rejects.toMatchObject({ code: 'cancelled' });
  expect(existsSync(target)).toBe(false);
  hub.sendModel = sendRange;
  await download();
  expect([hub.ranges, isWhole()]).toEqual([[undefined, 'bytes=1000-'], true]);
});

it.each([
  [
    'is cut again and again',
    (request, response, bytes) => sendRange(request, response, bytes, 30_000, () => response.socket.end()),
  ],
  ['stalls', (...call) => sendRange(...call, 60_000)],
  [
    'ignores ranges',
    ({ headers }, response, bytes) => sendRange({ headers: {} }, response, bytes, headers.range ? Infinity : 60_000),
  ],
])('gets the whole file from a server that %s', async (_name, sendModel) => {
  const { hub, download, isWhole } = await setUp(sendModel, 1000);
  await download();
  expect(isWhole()).toBe(true);
  expect(hub.ranges.at(-1)).toMatch(/^bytes=/);
});

it.each([
  ['other bytes', (request, response) => sendRange(request, response, randomBytes(100_000)), /hash does not match/],
  [
    'too much',
    (request, response) => sendRange(request, response, Buffer.concat([weights, weights])),
    /hash does not match/,
  ],
  ['an error', (_request, response) => response.writeHead(503).end(), /stopped at 0%: the server answered 503/],
  ['nothing', (_request, response) => response.destroy(), /stopped at 0%: the connection was cut/],
])('explains a server that sends %s, and recovers when it is mended', async (_name, sendModel, message) => {
  const { hub, download, target, isWhole } = await setUp(sendModel);
  await expect(download()).rejects.toMatchObject({ code: 'remote', message: expect.stringMatching(message) });
  expect(existsSync(target)).toBe(false);
  hub.sendModel = sendRange;
  await download();
  expect(isWhole()).toBe(true);
});

it("trusts a pinned hash over the hub's, and checks small files too", async () => {
  const { download, files } = await setUp();
  await expect(download({ files: [{ path: 'onnx/model.onnx', sha256: sha256('other') }] })).rejects.toThrow(
    /hash does not match/,
  );
  files['tokenizer.json'] = Buffer.from('{"a": 2}');
  await expect(download()).rejects.toThrow(/tokenizer.json arrived with the wrong content/);
});

it('explains a missing file, a missing repository and a vanished hub', async () => {
  const { hub, download } = await setUp();
  await expect(download({ files: [{ path: 'gone.gguf' }] })).rejects.toThrow(/no longer has the file gone.gguf/);
  await expect(download({ repository: 'maker/gone' })).rejects.toThrow(/answered 404/);
  await hub.close();
  await expect(download()).rejects.toThrow(/Could not look up maker\/tiny/);
});

it('installs, mends and deletes a model of the catalogue, and calls the hub for nothing else', async () => {
  const source = tinyOnnxModel(temporaryFolder(), tinyReranker);
  const model = readFileSync(join(source, 'model.onnx'));
  const hub = await hubServer({
    'onnx/model.onnx': model,
    'tokenizer.json': readFileSync(join(source, 'tokenizer.json')),
  });
  const home = temporaryFolder();
  const settings = async () => ({ device: 'cpu' });
  const manager = new ModelManager({
    home,
    settings,
    hub: { url: hub.url, idleMs: 20_000 },
    catalogue: async () => [listing],
  });
  onTestFinished(() => manager.close());
  const call = (name, input = {}) => manager.handlers[name](input, { signal: new AbortController().signal, emit() {} });

  expect(await call('models.catalogue')).toMatchObject([{ name: 'tiny', installed: false }]);
  await expect(call('models.download', { name: 'huge' })).rejects.toThrow(/It has: tiny/);
  expect(hub.requests).toBe(0);
  const { location, kind } = await call('models.download', { name: 'tiny' });
  expect([kind, await call('models.catalogue')]).toMatchObject(['cross-encoder', [{ installed: true }]]);
  expect(readFileSync(join(home, 'models', 'models.json'), 'utf8')).not.toContain(home);
  writeFileSync(location, 'spoilt');
  await call('models.download', { name: 'tiny' });
  expect(readFileSync(location)).toEqual(model);
  await call('models.remove', { name: 'tiny' });
  expect(readdirSync(join(home, 'models'))).toEqual(['models.json']);
});

it('has a catalogue whose entries each start with their model', async () => {
  const catalogue = await readCatalogue();
  expect(new Set(catalogue.map(({ name }) => name.toLowerCase())).size).toBe(catalogue.length);
  for (const { name, kind, files } of catalogue) {
    expect(name).toMatch(/^[a-z0-9][a-z0-9.-]+$/);
    expect(files[0].path).toMatch(kind === 'gguf' ? /\.gguf$/ : /\.onnx$/);
  }
});
