import type { ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { listenOnLoopback } from './listenOnLoopback.js';

export function sendEvent(response: ServerResponse, data: object | string) {
  if (!response.headersSent) response.writeHead(200, { 'content-type': 'text/event-stream' });
  response.write(`data: ${typeof data === 'string' ? data : JSON.stringify(data)}\n\n`);
}

export function sendText(response: ServerResponse, text: string) {
  for (const content of text.match(/.{1,3}/gsu) ?? []) sendEvent(response, { choices: [{ delta: { content } }] });
}

export function sendReply(response: ServerResponse, text: string) {
  sendText(response, text);
  sendEvent(response, { choices: [{ delta: {}, finish_reason: 'stop' }] });
  sendEvent(response, { choices: [], usage: { prompt_tokens: 50, completion_tokens: 7 } });
  sendEvent(response, '[DONE]');
  response.end();
}

/** Agrees with the first reading of a planner's prompt. */
function pickFirst({ body }, response: ServerResponse) {
  sendReply(response, body.messages.at(-1).content.includes('Readings:') ? 'READING 1' : 'Yes');
}

/** A stand-in for an OpenAI-compatible server. Set `respond` to change how it behaves. */
export async function chatServer(respond: (request, response: ServerResponse) => unknown = pickFirst) {
  const requests = [];
  const server = await listenOnLoopback(async (message, response) => {
    const request = { url: message.url, headers: message.headers, body: await json(message) };
    requests.push(request);
    standIn.respond(request, response);
  });
  const standIn = { ...server, requests, respond };
  return standIn;
}
