import type { ServerResponse } from 'node:http';
import { describe, expect, it, vi } from 'vitest';
import { type Behaviour, standIn } from './standIn.js';

const graph = ':alien rdfs:label "Alien" ; :director :scott .';
const json = { 'content-type': 'application/sparql-results+json' };

function replying(status: number, headers: Record<string, string> = {}, body = ''): Behaviour {
  return { intercept: (_, response) => response.writeHead(status, headers).end(body) };
}

function atFirst(times: number, misbehave: (response: ServerResponse) => unknown): Behaviour {
  return { intercept: (_, response) => times-- > 0 && misbehave(response) };
}

describe('a server that misbehaves', () => {
  it.each<[string, Behaviour, RegExp]>([
    ['never answers', { intercept: () => true }, /did not answer within 0.5 s/],
    ['stalls in a reply', { intercept: (_, response) => response.writeHead(200, json).write('{') }, /within 0.5 s/],
    ['drops every connection', { intercept: (request) => request.socket.destroy() }, /the connection was cut/],
    ['fails', replying(500, {}, 'Out of memory\n  at line 1'), /failed \(HTTP 500\): "Out of memory"/],
    ['stays unavailable', replying(503), /failed \(HTTP 503\)/],
    ['refuses a query', replying(400, {}, 'No VALUES here'), /refused a query \(HTTP 400\): "No VALUES here"/],
    ['has no such path', replying(404), /takes no queries \(HTTP 404\)/],
    ['wants credentials', replying(401), /needs credentials/],
    ['wants Digest', replying(401, { 'www-authenticate': 'Digest realm="x"' }), /Digest authentication/],
    [
      'forbids, in words',
      replying(403, {}, 'Please set a user-agent'),
      /\(HTTP 403\): "Please set a user-agent". It may require a contact/,
    ],
    [
      'forbids, in a web page',
      replying(403, { 'content-type': 'text/html' }, '<head><title>x</title></head><p>You are <b>banned</b></p>'),
      /\(HTTP 403\): "You are banned"/,
    ],
    [
      'words an error as QLever does',
      replying(400, json, '{\n"query": "SELECT",\n"exception": "Not supported"}'),
      /\(HTTP 400\): "Not supported"/,
    ],
    ['limits requests', replying(429), /is limiting requests/],
    ['asks for a long pause', replying(429, { 'retry-after': '3600' }), /asks for a pause of 3600 s/],
    ['sends a web page', replying(200, { 'content-type': 'text/html' }, '<html>'), /sent a web page in place of/],
    ['sends other JSON', replying(200, json, '{"results": {"bindings": [{"a": 1}]}}'), /in place of SPARQL results/],
    ['breaks off', replying(200, json, '{"head": {}, "results": {"bindings": [{'), /broke off/],
    ['sends a partial result', replying(200, { ...json, 'x-sql-state': 'S1TAT' }, '{}'), /only part of a result/],
    ['sends no rows', { rowLimit: 0 }, /sent no rows/],
    ['never sends the last row', replying(200, json, '{"results": {"bindings": [{}]}}'), /cuts results short at 1/],
    ['redirects in a circle', replying(307, { location: '/sparql' }), /redirects without end/],
  ])('gives a clear message when it %s', async (_, behaviour, message) => {
    const { connect, url } = await standIn(graph, behaviour);
    const timeoutSeconds = message.source.includes('0.5 s') ? 0.5 : 30;
    const error = await connect({ url: `${url}?key=hunter2`, timeoutSeconds })
      .resolve('Alien')
      .catch((caught) => caught);
    expect(error).toMatchObject({ code: 'remote', message: expect.stringMatching(message) });
    expect(error.message).toContain(`${url} `);
  });

  it("is not sent a query again that ran out of time, as QLever's 429 says", async () => {
    const { connect, queries } = await standIn(
      graph,
      replying(429, json, '{"status": "ERROR", "exception": "Operation timed out."}'),
    );
    await expect(connect().check()).rejects.toThrow(/its own time limit \(HTTP 429\): "Operation timed out."/);
    expect(queries).toHaveLength(1);
  });

  it('is told whom to contact, if it wants that', async () => {
    const { connect } = await standIn(graph, {
      intercept: ({ headers }, response) =>
        !/^FRAG-Desktop\/[\d.]+ \(graphs@example\.org\)$/.test(headers['user-agent']!) && response.writeHead(403).end(),
    });
    await expect(connect().check()).rejects.toThrow(/may require a contact address/);
    expect(await connect({ contact: 'graphs@example.org' }).check()).toEqual({ triples: 2 });
    expect(() => connect({ contact: 'a\r\nX-Other: b' })).toThrow(/email or web address/);
  });

  it('says so when it has vanished', async () => {
    const { connect, stop } = await standIn(graph);
    const source = connect();
    await source.check();
    stop();
    await expect(source.resolve('Alien')).rejects.toThrow(/cannot be reached: nothing is listening there/);
  });

  it('is asked again after a passing failure, and no failure is remembered', async () => {
    const { connect, behaviour } = await standIn(graph, replying(500));
    const source = connect();
    await expect(source.resolve('Alien')).rejects.toThrow(/HTTP 500/);
    behaviour.intercept = atFirst(1, (response) => response.destroy()).intercept;
    await source.check();
    behaviour.intercept = atFirst(2, (response) => response.writeHead(502).end()).intercept;
    expect(await source.resolve('Alien')).toMatchObject([{ name: 'Alien' }]);
  });

  it.each([
    ['seconds', () => '1'],
    ['a date', () => new Date(Date.now() + 2000).toUTCString()],
  ])('is left alone for as long as Retry-After says in %s', async (_, retryAfter) => {
    const times: number[] = [];
    const { connect } = await standIn(graph, {
      intercept: (_, response) =>
        times.push(Date.now()) === 1 && response.writeHead(429, { 'retry-after': retryAfter() }).end(),
    });
    await connect().check();
    expect(times[1]! - times[0]!).toBeGreaterThan(900);
  });

  it('loses its request when the question is cancelled', async () => {
    const question = new AbortController();
    const closed = vi.fn();
    const { connect } = await standIn(graph, {
      intercept: (_, response) => {
        response.on('close', closed);
        question.abort();
        return true;
      },
    });
    const source = connect({ timeoutSeconds: 600 });
    const asking = source.during(question.signal, () => source.candidates('Who directed Alien?'));
    await expect(asking).rejects.toMatchObject({ code: 'cancelled' });
    await vi.waitFor(() => expect(closed).toHaveBeenCalled(), 10_000);
  });
});

describe('credentials', () => {
  const bearer = { type: 'bearer', token: 'hunter2' } as const;
  const requiring = (header: string): Behaviour => ({
    intercept: ({ headers }, response) => headers.authorization !== header && response.writeHead(401).end(),
  });

  it.each([
    [bearer, 'Bearer hunter2'],
    [{ type: 'basic', user: 'test', password: '123£' } as const, 'Basic dGVzdDoxMjPCow=='],
  ])('are sent as %o', async (credentials, header) => {
    const { connect } = await standIn(graph, requiring(header));
    expect(await connect({}, credentials).resolve('Alien')).toHaveLength(1);
    await expect(connect({}, { ...bearer, token: 'wrong' }).check()).rejects.toThrow(/refused the credentials/);
  });

  it('follow a redirect within the server', async () => {
    const { connect } = await standIn(graph, {
      intercept: (request, response) =>
        request.url === '/sparql'
          ? response.writeHead(302, { location: '/query' }).end()
          : requiring('Bearer hunter2').intercept!(request, response),
    });
    expect(await connect({}, bearer).resolve('Alien')).toHaveLength(1);
  });

  it('never reach another server, and nor does the question', async () => {
    const other = await standIn(graph);
    const { connect } = await standIn(graph, replying(307, { location: other.url }));
    await expect(connect({}, bearer).resolve('Alien')).rejects.toThrow(`redirects to another server, ${other.url}.`);
    expect(other.queries).toEqual([]);
  });

  it('stay out of messages, even when the server repeats them', async () => {
    const { connect } = await standIn(graph, replying(400, {}, 'Bad header: Bearer hunter2'));
    await expect(connect({}, bearer).check()).rejects.toThrow('"Bad header: Bearer …"');
    expect(() => connect({}, { ...bearer, token: 'hunter2\nx' })).toThrow(/^The token holds a line break/);
  });
});
