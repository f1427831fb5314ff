import type { IncomingMessage, ServerResponse } from 'node:http';
import { textChunk } from '../api/common.js';
import { type CallName, contract, type FragApi, isCallName } from '../api/contract.js';
import { HttpError } from './HttpError.js';
import { callByName, relayCall, type UncheckedCall } from './relayCall.js';
import { writeText } from './writeText.js';

const maxBodyBytes = 16 * 2 ** 20;
export const ndjson = 'application/x-ndjson';

/** Whether the call's events are the pieces of a file. */
export function isExport(name: CallName): boolean {
  return contract[name].event === textChunk;
}

export function sendJson(response: ServerResponse, status: number, value: unknown): void {
  response.writeHead(status, { 'Content-Type': 'application/json; charset=utf-8' }).end(`${JSON.stringify(value)}\n`);
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > maxBodyBytes) throw new HttpError(413, 'The request is over 16 MB. Send files to /upload.');
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString().trim() || '{}');
  } catch (error) {
    throw new HttpError(400, `The request's body is not JSON: ${(error as Error).message}.`);
  }
}

async function sendFile(engine: FragApi, call: UncheckedCall, response: ServerResponse): Promise<void> {
  response.setHeader('Content-Type', 'text/plain; charset=utf-8');
  await callByName(engine, call, (event) => writeText(response, textChunk.parse(event).text));
  response.end();
}

export async function serveCall(
  engine: FragApi,
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!isCallName(name)) throw new HttpError(404, `There is no call named "${name}". /openapi.json lists them.`);
  const cancel = new AbortController();
  response.once('close', () => response.writableEnded || cancel.abort());
  const call = { name, input: await readJson(request), signal: cancel.signal };

  if (request.headers.accept?.includes(ndjson)) {
    response.writeHead(200, { 'Content-Type': ndjson }).flushHeaders();
    await relayCall(engine, call, (message) => writeText(response, `${JSON.stringify(message)}\n`));
    response.end();
  } else if (isExport(name)) {
    await sendFile(engine, call, response);
  } else {
    sendJson(response, 200, await callByName(engine, call, () => undefined));
  }
}
