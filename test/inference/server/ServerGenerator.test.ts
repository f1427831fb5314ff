import { once } from 'node:events';
import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { retryAfterMs } from '../../../src-main/inference/http/retryAfterMs.js';
import { chatEndpoint } from '../../../src-main/inference/server/chatEndpoint.js';
import { ServerGenerator } from '../../../src-main/inference/server/ServerGenerator.js';
import { trialRequest } from '../../../src-main/inference/TextGenerator.js';
import { chatServer, sendEvent, sendReply, sendText } from '../../support/chatServer.js';

const key = 'made-up-key-123';

async function connected(respond, { path = '', ...options } = {}) {
  const server = await chatServer(respond);
  onTestFinished(server.close);
  const defaults = { name: 'remote', model: 'm', apiKey: async () => key, contextTokens: 4096, timeoutSeconds: 20 };
  const generator = new ServerGenerator({ ...defaults, url: server.url + path, ...options });
  return { server, generator, generate: (options?) => generator.generate(trialRequest, options) };
}

const refuse =
  (status, body = '', headers = {}) =>
  (_request, response) =>
    response.writeHead(status, headers).end(body);

describe('a server that works', () => {
  it('streams the reply, and reports its tokens', async () => {
    const { server, generate } = await connected((_request, response) => sendReply(response, 'Zoë 法语 🎬 yes'));
    const pieces = [];
    expect(await generate({ onText: (text) => pieces.push(text) })).toMatchObject({
      text: 'Zoë 法语 🎬 yes',
      promptTokens: 50,
      replyTokens: 7,
    });
    expect(pieces).toHaveLength(4);
    expect(server.requests).toMatchObject([
      {
        url: '/v1/chat/completions',
        headers: { authorization: `Bearer ${key}` },
        body: { model: 'm', stream: true, max_tokens: 16 },
      },
    ]);
  });

  it('reads events that arrive a byte at a time, with comments and CRLF', async () => {
    const { generate } = await connected(async (_request, response) => {
      response.writeHead(200, { 'content-type': 'text/event-stream; charset=utf-8' });
      const events = ': ping\r\n\r\ndata:{"choices":[{"delta":{"content":"法🎬"}}]}\r\n\r\ndata: [DONE]\r\n\r\n';
      for (const byte of Buffer.from(events))
        await new Promise((resolve) => response.write(Buffer.of(byte), () => setImmediate(resolve)));
    });
    expect((await generate()).text).toBe('法🎬');
  });

  it('takes a whole reply from a server that does not stream', async () => {
    const { generate } = await connected(refuse(200, JSON.stringify({ choices: [{ message: { content: 'Yes' } }] })));
    expect(await generate()).toMatchObject({ text: 'Yes', promptTokens: null });
  });

  it('drops the parameters that a server refuses, once and for all', async () => {
    const { server, generate } = await connected(({ body }, response) => {
      const complaint = [
        'max_tokens' in body && "Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.",
        'stream_options' in body && 'Unknown field stream_options',
        body.messages[0].role === 'system' && 'System role not supported',
      ].find(Boolean);
      if (complaint) response.writeHead(400).end(JSON.stringify({ error: { message: complaint } }));
      else sendReply(response, 'Yes');
    });
    await generate();
    await generate();
    expect(server.requests).toHaveLength(5);
    expect(server.requests[4].body).toMatchObject({
      max_completion_tokens: 16,
      messages: [{ content: 'Reply yes or no.\n\nReady?' }],
    });
  });

  it('waits as long as Retry-After says', async () => {
    const times = [];
    const { generate } = await connected((request, response) =>
      times.push(performance.now()) === 1
        ? refuse(429, '', { 'retry-after': '1' })(request, response)
        : sendReply(response, 'Yes'),
    );
    expect((await generate()).text).toBe('Yes');
    expect(times[1] - times[0]).toBeGreaterThan(990);
  });

  it('closes the request when cancelled', async () => {
    let closed;
    const { generate } = await connected((_request, response) => {
      closed = once(response, 'close');
      sendText(response, 'Ye');
    });
    const controller = new AbortController();
    await expect(generate({ signal: controller.signal, onText: () => controller.abort() })).rejects.toMatchObject({
      code: 'cancelled',
    });
    await closed;
  });
});

describe('a reasoning model', () => {
  const thought = 'Is it "No"? '.repeat(50);

  /** Thinks whatever it is told, at one character a token, and stops at the limit. */
  const thinker =
    (opening, field = 'content') =>
    ({ body }, response) => {
      const whole = field === 'content' ? `${opening}${thought}</think>\n\nYes` : thought;
      sendEvent(response, { choices: [{ delta: { [field]: whole.slice(0, body.max_tokens) } }] });
      const cut = whole.length > body.max_tokens;
      if (field !== 'content' && !cut) sendText(response, 'Yes');
      sendEvent(response, { choices: [{ delta: {}, finish_reason: cut ? 'length' : 'stop' }] });
      response.end();
    };

  it('is told not to think, in both of the ways that servers know', async () => {
    const { server, generate } = await connected((_request, response) => sendReply(response, 'Yes'));
    await generate();
    expect(server.requests[0].body).toMatchObject({
      reasoning_effort: 'none',
      chat_template_kwargs: { enable_thinking: false },
    });
  });

  it.each([
    [
      'names the field',
      () => 'Unrecognized request argument supplied: chat_template_kwargs',
      'chat_template_kwargs',
      ['none', false],
    ],
    [
      'lists the efforts',
      (body) => body.reasoning_effort === 'none' && "'reasoning_effort' does not support 'none'. Use 'low' or 'high'.",
      'reasoning_effort',
      ['low', true],
    ],
    ['gives no reason', () => 'Bad request', 'reasoning_effort', [undefined, false]],
  ])('is still asked when a server that refuses a switch %s', async (_name, complain, field, kept) => {
    const { server, generate } = await connected(({ body }, response) =>
      field in body && complain(body) ? response.writeHead(400).end(complain(body)) : sendReply(response, 'Yes'),
    );
    await generate();
    await generate();
    const later = server.requests.slice(1).map(({ body }) => [body.reasoning_effort, 'chat_template_kwargs' in body]);
    expect(later).toEqual([kept, kept]);
  });

  it('keeps the switches after a refusal that was about something else', async () => {
    const { server, generate } = await connected(refuse(400, 'The prompt is too long'));
    await expect(generate()).rejects.toThrow(/prompt is too long/);
    server.respond = (_request, response) => sendReply(response, 'Yes');
    await generate();
    expect(server.requests.at(-1).body.reasoning_effort).toBe('none');
  });

  it.each([
    ['between tags', thinker('<think>')],
    ['in reasoning_content', thinker('', 'reasoning_content')],
    ['in reasoning', thinker('', 'reasoning')],
  ])('gets room when it thinks all the same, %s, and only its answer is heard', async (_name, respond) => {
    const { server, generate } = await connected(respond);
    const pieces = [];
    expect(await generate({ onText: (text) => pieces.push(text) })).toMatchObject({ text: 'Yes', cut: false });
    await generate();
    expect(pieces).toEqual(['Yes']);
    expect(server.requests.map(({ body }) => body.max_tokens)).toEqual([16, 4112, 4112]);
  });

  it('shows in its trial that it thinks with no opening tag', async () => {
    expect(await (await connected(thinker(''))).generator.prove()).toEqual({ thinks: true });
    expect((await (await connected(thinker(''), { thinks: true })).generate()).text).toBe('Yes');
  });

  it('loses all text up to the last closing tag', async () => {
    const { generate } = await connected((_request, response) =>
      sendReply(response, 'No</think>No?<think>No</think> Yes'),
    );
    expect((await generate()).text).toBe('Yes');
  });

  it.each(['<think>', ''])('is reported when it never ends a thought that began with "%s"', async (opening) => {
    const { generate } = await connected(thinker(opening + 'Hm. '.repeat(2000)), { thinks: true });
    await expect(generate()).rejects.toThrow(/cut off after 4112 tokens, while the model was still thinking/);
  });

  it('has a reply that was merely too long marked as cut', async () => {
    const long = { choices: [{ message: { content: 'Yes, and' }, finish_reason: 'length' }] };
    expect(await (await connected(refuse(200, JSON.stringify(long)))).generate()).toMatchObject({
      text: 'Yes, and',
      cut: true,
    });
  });

  it.each(['', ' \n', '<think>Ready?</think>'])('fails its trial with the reply %j', async (reply) => {
    const { generator } = await connected((_request, response) => sendReply(response, reply));
    await expect(generator.prove()).rejects.toThrow(/reply is empty/);
  });
});

describe('a server that fails', () => {
  const trickle = (_request, response) => {
    const timer = setInterval(() => sendEvent(response, { choices: [{ delta: {} }] }), 10);
    response.on('close', () => clearInterval(timer));
  };

  it.each([
    ['never answers', () => {}, /sent nothing for 0.3 s/],
    ['stalls in the middle', (_request, response) => sendText(response, 'Ye'), /sent nothing for 0.3 s/],
    ['never finishes', trickle, /took over 3 s|sent nothing/],
  ])('is given up when it %s', async (_name, respond, message) => {
    await expect((await connected(respond, { timeoutSeconds: 0.3 })).generate()).rejects.toThrow(message);
  });

  it.each([
    ['ends early', (_request, response) => (sendText(response, 'Ye'), response.end()), /broke off/, 1],
    ['drops the connection', (_request, response) => response.destroy(), /connection was cut/, 1],
    [
      'reports an error midway',
      (_request, response) => sendEvent(response, { error: { message: 'No memory' } }),
      /No memory/,
      1,
    ],
    ['sends a web page', refuse(200, '<html>Welcome</html>'), /not a chat completion/, 1],
    ['breaks', refuse(500, '<html>Trace</html>'), /answered 500\. Try again later/, 1],
    ['lacks the model', refuse(404, '{"error":"model m not found"}'), /model m not found.*Check the address/, 1],
    ['redirects', refuse(307, '', { location: '/elsewhere' }), /Redirects are not followed/, 1],
    ['keeps limiting', refuse(429, '', { 'retry-after': '0' }), /limiting requests/, 3],
    ['asks for a long wait', refuse(503, '', { 'retry-after': '3600' }), /Try again in 3600 s/, 1],
  ])('is explained when it %s', async (_name, respond, message, requests) => {
    const { server, generate } = await connected(respond);
    await expect(generate()).rejects.toMatchObject({ code: 'remote', message: expect.stringMatching(message) });
    expect(server.requests).toHaveLength(requests);
  });

  it('is explained when it has vanished', async () => {
    const { server, generate } = await connected(() => {});
    await server.close();
    await expect(generate()).rejects.toThrow(/nothing is listening there/);
  });

  it('can be cancelled while waiting to retry', async () => {
    const { generate } = await connected(refuse(429, '', { 'retry-after': '15' }));
    await expect(generate({ signal: AbortSignal.timeout(200) })).rejects.toMatchObject({ code: 'cancelled' });
  });

  it('cannot make an error repeat a secret', async () => {
    const echo = ({ headers, url }, response) => response.writeHead(401).end(`Bad ${headers.authorization} at ${url}`);
    const echoed = await (
      await connected(echo, { path: '/v1?token=made-up-token' })
    )
      .generate()
      .catch((error) => error);
    expect(echoed.message).toMatch(/401.*Check the API key/);
    const malformed = await (
      await connected(echo, { apiKey: async () => `${key}\nx` })
    )
      .generate()
      .catch((error) => error);
    expect(malformed.message).toMatch(/special character/);
    expect(inspect([echoed, malformed])).not.toContain('made-up');
  });
});

it.each([
  ['', '/v1/chat/completions'],
  ['/v1/', '/v1/chat/completions'],
  ['/chat/completions', '/chat/completions'],
  ['/api/v2/chat/completions?version=1', '/api/v2/chat/completions?version=1'],
])('finds the endpoint from the path "%s"', (path, endpoint) => {
  expect(chatEndpoint(`http://localhost:8000${path}`).href).toBe(`http://localhost:8000${endpoint}`);
});

it('reads Retry-After in both forms', () => {
  const now = Date.parse('2030-01-01T00:00:00Z');
  const headers = ['2', 'Tue, 01 Jan 2030 00:00:05 GMT', 'Mon, 01 Jan 2029 00:00:00 GMT', '-1', 'soon', null];
  expect(headers.map((header) => retryAfterMs(header, now))).toEqual([2000, 5000, 0, null, null, null]);
});
