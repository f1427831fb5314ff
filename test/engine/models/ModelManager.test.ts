import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { chatServer, sendReply } from '../../support/chatServer.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { filmRows, testEngine } from '../../support/testEngine.js';
import { tinyClassifier, tinyOnnxModel, tinyReranker } from '../../support/tinyOnnxModel.js';

let engine;
beforeAll(async () => {
  engine = await testEngine();
  await engine.importRows('films', filmRows);
});
afterAll(() => engine.dispose());
afterEach(async () => {
  vi.unstubAllEnvs();
  for (const { name } of await engine.call('models.list', {})) await engine.call('models.remove', { name });
});

const settings = { 'pipeline.generation.planBelow': 1 };
const ask = (options = {}) =>
  engine.call('ask', { graph: 'films', question: 'who directed Alien', settings, ...options });
const addTiny = (name, design) =>
  engine.call('models.add', { path: tinyOnnxModel(join(temporaryFolder(), name), design) });
const choose = (role, name) => engine.call('models.choose', { role, name });

async function addServer(fields = {}) {
  const server = await chatServer();
  onTestFinished(server.close);
  return {
    server,
    info: await engine.call('models.addServer', { name: 'remote', url: server.url, model: 'm', ...fields }),
  };
}

it('adds, chooses and removes a model, and leaves its files alone', async () => {
  const { location, ...added } = await addTiny('reranker', tinyReranker);
  expect(added).toMatchObject({
    name: 'reranker',
    kind: 'cross-encoder',
    possibleRoles: ['ranker'],
    memory: { fits: true },
  });
  expect(added.device).toBeTruthy();
  await expect(engine.call('models.add', { path: location, name: 'RERANKER' })).rejects.toThrow(
    /already a model named/,
  );
  await expect(engine.call('models.add', { path: location, name: 'twin' })).rejects.toThrow(
    /already added, as "reranker"/,
  );
  await expect(choose('generator', 'reranker')).rejects.toThrow(/can be the ranker, but not the generator/);
  await expect(choose('ranker', 'other')).rejects.toThrow(/The models are: reranker/);
  await expect(ask({ llm: 'reranker' })).rejects.toThrow(/cannot write text/);
  expect(await choose('ranker', 'reranker')).toMatchObject([{ chosenFor: ['ranker'] }]);
  expect((await ask({ preset: 'paper' })).trace.stages.map(({ method }) => method).join()).toContain('reranker');

  await engine.call('models.remove', { name: 'reranker' });
  expect(existsSync(location)).toBe(true);
  expect((await ask({ preset: 'paper' })).warnings).toEqual([]);
});

it('routes by a ready classifier, and answers from the graph when its file goes', async () => {
  const { location } = await addTiny('hops', tinyClassifier);
  await choose('classifier', 'hops');
  expect([(await ask()).route, (await ask({ question: 'director of Alien' })).route]).toEqual(['simple', 'complex']);

  rmSync(location);
  expect(await ask()).toMatchObject({
    answers: [{ name: 'Ridley Scott' }],
    warnings: [expect.stringMatching(/hops could not be loaded/)],
  });
  const { checks } = await engine.call('doctor', {});
  expect(checks.filter(({ status }) => status === 'problem')).toMatchObject([
    { name: 'hops', detail: expect.stringMatching(/is missing/) },
  ]);
  expect(checks.filter(({ area }) => area === 'Libraries').map(({ name }) => name)).toEqual([
    'Kùzu',
    'ONNX Runtime',
    'llama.cpp',
  ]);
  for (const { advice } of checks.filter(({ status }) => status !== 'ok')) expect(advice).toBeTruthy();
});

it('refuses what is no model, and adds nothing', async () => {
  const refusals = [
    [join(engine.folder, 'absent.gguf'), /no file or folder/],
    [temporaryFolder(), /holds no .* file/],
    [engine.writeFile('notes.txt', 'Notes'), /neither a GGUF nor an ONNX model/],
    [engine.writeFile('page.gguf', '<html>'), /not a GGUF file/],
    [
      tinyOnnxModel(temporaryFolder(), { ...tinyReranker, files: { 'model.onnx': Buffer.from('<html>') } }),
      /no ONNX model/,
    ],
  ];
  for (const [path, message] of refusals) await expect(engine.call('models.add', { path })).rejects.toThrow(message);
  expect(await engine.call('models.list', {})).toEqual([]);
});

it("shows the graph's answer first, streams a server's reply, and says where the question went", async () => {
  const { server } = await addServer();
  server.respond = (_request, response) => sendReply(response, '"Ridley Scott" [1], "James Cameron" [2].');
  const events = [];
  const input = { graph: 'films', question: 'who directed Alien', llm: 'remote', preset: 'paper' };
  const answer = await engine.call('ask', input, { onEvent: (event) => events.push(event) });
  expect(events[0]).toMatchObject({ type: 'retrieved', answer: { textSource: 'graph' } });
  expect(events.map(({ text }) => text ?? '').join('')).toBe('Ridley Scott [1].');
  expect(answer).toMatchObject({ sentTo: [server.url], warnings: [expect.stringContaining('James Cameron')] });

  await server.close();
  expect(await ask({ llm: 'remote' })).toMatchObject({
    answers: [{ name: 'Ridley Scott' }],
    warnings: [expect.stringMatching(/Check that it is running/)],
  });
  await expect(engine.call('models.addServer', { name: 'gone', url: server.url, model: 'm' })).rejects.toThrow(
    /Check that it is running/,
  );
});

it('keeps a key in one private file, and out of every result', async () => {
  const apiKey = 'made-up-key-123';
  const { server, info } = await addServer({ apiKey });
  await choose('generator', 'remote');
  const answered = await ask();
  expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([`Bearer ${apiKey}`, `Bearer ${apiKey}`]);
  server.respond = ({ headers }, response) => response.writeHead(401).end(headers.authorization);
  expect(JSON.stringify([info, answered, await ask(), await engine.call('models.list', {})])).not.toContain(apiKey);

  const holders = () =>
    readdirSync(engine.home, { recursive: true })
      .map((name) => join(engine.home, name))
      .filter((path) => statSync(path).isFile() && readFileSync(path).includes(apiKey));
  expect(holders()).toEqual([join(engine.home, 'models', 'keys.json')]);
  if (process.platform !== 'win32') expect(statSync(holders()[0]).mode & 0o077).toBe(0);
  await engine.call('models.remove', { name: 'remote' });
  expect(holders()).toEqual([]);
});

it('reads a key from the environment at each use, and refuses one in the address', async () => {
  vi.stubEnv('FRAG_TEST_KEY', 'made-up-key-456');
  const { server } = await addServer({ apiKeyEnv: 'FRAG_TEST_KEY' });
  expect(server.requests[0].headers.authorization).toBe('Bearer made-up-key-456');
  vi.stubEnv('FRAG_TEST_KEY', '');
  expect((await ask({ llm: 'remote' })).warnings).toEqual([expect.stringMatching(/variable .* is not set/)]);
  const url = server.url.replace('//', '//me:made-up@');
  await expect(engine.call('models.addServer', { name: 'other', url, model: 'm' })).rejects.toThrow(
    /^(?!.*made-up).*password/,
  );
});

it('never overwrites the list of a newer version, and answers without it', async () => {
  await choose('ranker', null);
  const path = join(engine.home, 'models', 'models.json');
  writeFileSync(path, '{"format": 99}');
  try {
    await expect(choose('ranker', null)).rejects.toMatchObject({ code: 'newer-version' });
    expect((await ask()).answers).toMatchObject([{ name: 'Ridley Scott' }]);
    expect(readFileSync(path, 'utf8')).toBe('{"format": 99}');
  } finally {
    rmSync(path);
  }
});
