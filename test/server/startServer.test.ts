import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { contract, type FragApi } from '../../src-main/api/contract.js';
import { type RunningServer, startServer } from '../../src-main/server/startServer.js';
import { filmRows, type TestEngine, testEngine, toTsv } from '../support/testEngine.js';

let engine: TestEngine;
let server: RunningServer;

/** Not `fetch`, which will not send a Host of our choosing or a path as it is written. */
async function send(method: string, path: string, body = '', headers: OutgoingHttpHeaders = {}, to = server) {
  const authorization = `Bearer ${to.token}`;
  const sent = request(to.url, { method, path, headers: { authorization, ...headers } }).end(body);
  const [reply] = (await once(sent, 'response')) as [IncomingMessage];
  const content = await text(reply);
  return { status: reply.statusCode, headers: reply.headers, text: content, json: () => JSON.parse(content) };
}
const call = (name: string, input: object, headers?: OutgoingHttpHeaders) =>
  send('POST', `/api/${name}`, JSON.stringify(input), headers);
const ndjson = { accept: 'application/x-ndjson' };
const lines = (content: string) =>
  content
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

beforeAll(async () => {
  engine = await testEngine();
  await engine.importRows('films', filmRows);
  mkdirSync(join(engine.folder, 'page'));
  engine.writeFile('page/index.html', '<!doctype html><title>Page</title>');
  engine.writeFile('page-private.txt', 'not for the browser');
  server = await startServer({ engine, rendererDir: join(engine.folder, 'page') });
});

afterAll(async () => {
  await server.close();
  await engine.dispose();
});

describe('who may call', () => {
  test('each launch has its own token, and nothing but the page comes without it', async () => {
    const other = await startServer({ engine });
    onTestFinished(() => other.close());
    expect(other.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    for (const authorization of ['', 'Bearer ', `Bearer ${other.token}`, server.token]) {
      expect((await call('graphs.list', {}, { authorization })).status).toBe(401);
      expect((await send('POST', '/upload?batch=a&name=b', 'x', { authorization })).status).toBe(401);
    }
    const page = await send('GET', '/', '', { authorization: '' });
    expect(page.text).toContain('<title>Page</title>');
    expect(page.headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");
  });

  test.each([
    { host: 'other.invalid' },
    { host: '127.0.0.1.invalid' },
    { origin: 'http://localhost:1' },
    { origin: 'null' },
  ])('refuses the header %o even with the token', async (headers) => {
    expect((await call('graphs.list', {}, headers)).status).toBe(403);
    expect((await send('GET', '/', '', headers)).status).toBe(403);
  });

  test('accepts its own page, also through a tunnel on another port', async () => {
    expect((await call('settings.get', {}, { origin: server.url })).status).toBe(200);
    expect((await call('settings.get', {}, { host: 'localhost:9000', origin: 'http://localhost:9000' })).status).toBe(
      200,
    );
  });

  test.each(['/../page-private.txt', '/..%2fpage-private.txt', '/%2e%2e/page-private.txt', '/%', '/%00', '//'])(
    'serves nothing for %s',
    async (path) => expect((await send('GET', path)).status).toBe(404),
  );
});

describe('calls', () => {
  test('replies with the result', async () => {
    const reply = await call('ask', { graph: 'films', question: 'Who directed Jaws?' });
    expect(reply.json().answers[0].name).toBe('Steven Spielberg');
  });

  test.each([
    ['ask', '{"graph": "films", "question": " "}', 400, 'invalid-input'],
    ['ask', '{"graph": "nowhere", "question": "Who?"}', 404, 'not-found'],
    ['ask', '{"graph": ', 400, 'invalid-input'],
    ['ask', '[]', 400, 'invalid-input'],
    ['graphs.export', '{"graph": "nowhere", "format": "tsv"}', 404, 'not-found'],
    ['constructor', '{}', 404, 'not-found'],
  ])('gives %s %s the status %d', async (name, body, status, code) => {
    const reply = await send('POST', `/api/${name}`, body);
    expect([reply.status, reply.json().error.code]).toEqual([status, code]);
  });

  test('refuses a wrong method, and an oversized body', async () => {
    expect((await send('GET', '/api/graphs.list')).headers.allow).toBe('POST');
    expect((await call('ask', { question: 'a'.repeat(17 * 2 ** 20) })).status).toBe(413);
  });

  test('sends an export as the file itself, or as messages', async () => {
    const input = { graph: 'films', format: 'tsv' };
    const file = (await call('graphs.export', input)).text;
    expect(file).toContain('Jaws\tdirected_by\tSteven Spielberg\n');
    const messages = lines((await call('graphs.export', input, ndjson)).text);
    expect(messages.pop()).toEqual({ type: 'result', result: { triples: filmRows.length } });
    expect(messages.map(({ event }) => event.text).join('')).toBe(file);
  });

  test('ends a stream with its error', async () => {
    const reply = await call('graphs.get', { graph: 'nowhere' }, ndjson);
    expect([reply.status, ...lines(reply.text)]).toMatchObject([200, { type: 'error', error: { code: 'not-found' } }]);
  });

  test('cancels a call when its request is closed, and when the server is', async () => {
    const signals: AbortSignal[] = [];
    const endless: FragApi = {
      async call(_name, _input, options) {
        signals.push(options!.signal!);
        await once(options!.signal!, 'abort');
        throw options!.signal!.reason;
      },
    };
    const slow = await startServer({ engine: endless });
    const headers = { authorization: `Bearer ${slow.token}` };
    const start = () =>
      request(`${slow.url}/api/doctor`, { method: 'POST', headers })
        .on('error', () => {})
        .end();
    const first = start();
    await vi.waitUntil(() => signals.length === 1, 10_000);
    start();
    await vi.waitUntil(() => signals.length === 2, 10_000);
    first.destroy();
    await once(signals[0]!, 'abort');
    expect(signals[1]!.aborted).toBe(false);
    await slow.close();
    expect(signals[1]!.aborted).toBe(true);
  });

  test('says when the port is taken', async () => {
    await expect(startServer({ engine, port: Number(new URL(server.url).port) })).rejects.toThrow(/is in use/);
  });
});

describe('uploads', () => {
  test('can be imported, and go when discarded', async () => {
    const name = encodeURIComponent('dump/fïlms.tsv');
    const { path, folder } = (await send('POST', `/upload?batch=one&name=${name}`, toTsv(filmRows))).json();
    expect(path).toBe(join(folder, 'dump', 'fïlms.tsv'));
    expect((await call('import.run', { graph: 'uploaded', paths: [folder] })).json().triples).toBe(filmRows.length);
    await send('DELETE', '/upload?batch=one');
    expect(existsSync(folder)).toBe(false);
  });

  test('go when the server stops', async () => {
    const other = await startServer({ engine });
    const { path } = (await send('POST', '/upload?batch=one&name=a.tsv', 'text', {}, other)).json();
    expect(readFileSync(path, 'utf8')).toBe('text');
    await other.close();
    expect(existsSync(join(path, '..', '..'))).toBe(false);
  });

  test('leave nothing when cut off', async () => {
    const { folder } = (await send('POST', '/upload?batch=cut&name=whole.tsv', 'text')).json();
    const headers = { authorization: `Bearer ${server.token}` };
    const upload = request(`${server.url}/upload?batch=cut&name=half.tsv`, { method: 'POST', headers });
    upload.on('error', () => {}).write('the first half');
    await vi.waitUntil(() => existsSync(join(folder, 'half.tsv')), 10_000);
    upload.destroy();
    await vi.waitFor(() => expect(existsSync(join(folder, 'half.tsv'))).toBe(false), 10_000);
  });

  test.each([
    'batch=..&name=a',
    'batch=a&name=../a',
    'batch=a&name=/a',
    'batch=a&name=a%5C..%5Cb',
    'batch=a',
    'name=a',
  ])('refuse %s', async (query) => expect((await send('POST', `/upload?${query}`, 'text')).status).toBe(400));
});

describe('the OpenAPI description', () => {
  test('has every call, with schemas that real requests and replies fit', async () => {
    const { paths, servers, components } = (await send('GET', '/openapi.json')).json();
    expect(servers).toEqual([{ url: server.url }]);
    expect(Object.keys(paths)).toEqual([...Object.keys(contract).map((name) => `/api/${name}`), '/upload']);

    const { requestBody, responses } = paths['/api/ask'].post;
    const references = JSON.stringify({ paths, components }).matchAll(/"\$ref":"#\/components\/schemas\/(\w+)"/g);
    expect(new Set(Array.from(references, ([, name]) => name))).toEqual(new Set(Object.keys(components.schemas)));
    expect(JSON.stringify({ paths, components })).not.toMatch(/\$defs|__schema|"\$ref":"#"/);
    const standalone = ({ content }) => {
      const text = JSON.stringify({ ...content['application/json'].schema, $defs: components.schemas });
      return z.fromJSONSchema(JSON.parse(text.replaceAll('#/components/schemas/', '#/$defs/')));
    };
    const [input, output] = [standalone(requestBody), standalone(responses[200])];
    const question = { graph: 'films', question: 'Who directed Alien?' };
    const answer = (await call('ask', question)).json();
    expect([question, { graph: 'films' }].map((value) => input.safeParse(value).success)).toEqual([true, false]);
    const replies = [answer, { ...answer, addedLater: 1 }, { ...answer, answers: 1 }];
    expect(replies.map((value) => output.safeParse(value).success)).toEqual([true, true, false]);
  });
});
