import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ModelManager } from '../../../src-main/engine/models/ModelManager.js';
import { chatServer, sendReply } from '../../support/chatServer.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { tinyEncoder, tinyOnnxModel } from '../../support/tinyOnnxModel.js';
import { hubServer } from './hubServer.js';

const GiB = 2 ** 30;
const card = (size, sharesMemory = false, driver = sharesMemory ? 'Metal' : 'CUDA') => ({
  name: 'A GPU',
  driver,
  memoryBytes: size * GiB,
  sharesMemory,
});

function managed({ memory = 16, gpu = null, device = 'auto', home = temporaryFolder(), ...options } = {}) {
  const hardware = { memoryBytes: memory * GiB, gpu };
  const manager = new ModelManager({ home, settings: async () => ({ device }), hardware, ...options });
  onTestFinished(() => manager.close());
  const events = [];
  const context = { signal: new AbortController().signal, emit: (event) => events.push(event) };
  return { manager, events, call: (name, input = {}) => manager.handlers[name](input, context) };
}

describe('the recommendation', () => {
  it.each([
    [{ memory: 4 }, undefined],
    [{ memory: 6 }, 'qwen3.5-2b on cpu'],
    [{ memory: 64 }, 'qwen3.5-4b on cpu'],
    [{ memory: 8, gpu: card(5.3, true) }, 'qwen3.5-4b on gpu'],
    [{ memory: 8, gpu: card(8, true) }, 'qwen3.5-4b on gpu'],
    [{ memory: 16, gpu: card(10.6, true) }, 'qwen3.5-9b on gpu'],
    [{ memory: 16, gpu: card(12, true, 'Vulkan') }, 'qwen3.5-4b on gpu'],
    [{ memory: 8, gpu: card(8) }, 'qwen3.5-9b on gpu'],
    [{ memory: 32, gpu: card(4) }, 'qwen3.5-4b on gpu'],
    [{ memory: 32, gpu: card(2) }, 'qwen3.5-4b on cpu'],
    [{ memory: 32, gpu: card(24), device: 'cpu' }, 'qwen3.5-4b on cpu'],
  ])('for %j is the encoder and %s', async (machine, expected) => {
    const { models, notes } = await managed(machine).call('models.recommend');
    const [encoder, writer] = models.map(({ name, fitsOn }) => `${name} on ${fitsOn}`);
    expect([encoder, writer]).toEqual(['all-minilm-l6-v2 on cpu', expected]);
    expect(notes.join()).toMatch(
      !expected ? /No recommended language model fits/ : expected.endsWith('cpu') ? /slow/ : /^$/,
    );
  });

  it("leaves the user's own choice alone, and the catalogue says what fits", async () => {
    const server = await chatServer((_request, response) => sendReply(response, 'Hm</think>Yes'));
    onTestFinished(server.close);
    const { manager, call } = managed({ memory: 8 });
    await call('models.addServer', {
      name: 'lab',
      url: server.url,
      model: 'm',
      contextTokens: 4096,
      timeoutSeconds: 20,
    });
    await call('models.choose', { role: 'generator', name: 'lab' });
    expect((await manager.read()).models).toMatchObject([{ thinks: true }]);
    expect(await call('models.recommend')).toMatchObject({
      models: [{ role: 'ranker' }],
      notes: ['lab stays the generator.'],
    });
    const fits = Object.fromEntries((await call('models.catalogue')).map(({ name, fitsOn }) => [name, fitsOn]));
    expect(fits).toMatchObject({ 'llama-3-8b-instruct': null, 'qwen3.5-4b': 'cpu' });
  });
});

describe('setting up', () => {
  const common = { description: '', licence: 'MIT', repository: 'maker/tiny', revision: 'main', recommendedOn: 'any' };
  const catalogue = async () => [
    { ...common, name: 'large', kind: 'gguf', bytes: 900, files: [{ path: 'absent.gguf' }] },
    {
      ...common,
      name: 'small',
      kind: 'bi-encoder',
      bytes: 100,
      files: [{ path: 'model.onnx' }, { path: 'tokenizer.json' }],
    },
  ];

  async function withHub(options = {}) {
    const source = tinyOnnxModel(temporaryFolder(), tinyEncoder);
    const files = ['model.onnx', 'tokenizer.json'].map((name) => [name, readFileSync(join(source, name))]);
    const hub = await hubServer(Object.fromEntries(files));
    return { source, hub, ...managed({ catalogue, device: 'cpu', hub: { url: hub.url, idleMs: 20_000 }, ...options }) };
  }

  it('fetches nothing until asked, and keeps the encoder when the language model fails', async () => {
    const { hub, call, events } = await withHub();
    await call('models.recommend');
    await expect(call('models.setup', { names: ['small', 'other'] })).rejects.toThrow(/no "other"/);
    expect(hub.requests).toBe(0);
    await expect(call('models.setup', { names: ['large', 'small'] })).rejects.toThrow(/absent.gguf/);
    expect(events[0].phase).toBe('Downloading small');
    const before = hub.requests;
    expect(await call('models.setup', { names: ['small'] })).toMatchObject([{ name: 'small', chosenFor: ['ranker'] }]);
    expect(hub.requests).toBe(before);
  });

  it('takes the encoder that the app carries, with no request', async () => {
    const carried = temporaryFolder();
    const { source, hub, call } = await withHub({ carried });
    cpSync(source, join(carried, 'small'), { recursive: true });
    expect((await call('models.recommend')).models.map(({ downloadBytes }) => downloadBytes)).toEqual([0, 900]);
    const [model] = await call('models.setup', { names: ['small'] });
    expect(model).toMatchObject({ chosenFor: ['ranker'], location: expect.not.stringContaining(carried) });
    expect(hub.requests).toBe(0);
  });
});
