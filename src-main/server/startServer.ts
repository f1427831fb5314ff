import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { FragApi } from '../api/contract.js';
import { FragError, toErrorData } from '../api/FragError.js';
import { packageRoot } from '../runtime/packagePaths.js';
import { describeApi } from './describeApi.js';
import { checkCaller, checkToken } from './guards.js';
import { HttpError, statusOf } from './HttpError.js';
import { readRendererFile } from './readRendererFile.js';
import { securityHeaders } from './securityHeaders.js';
import { sendJson, serveCall } from './serveCall.js';
import { Uploads } from './Uploads.js';

export interface ServerOptions {
  engine: FragApi;
  /** Default: any free port. */
  port?: number;
  /** Default: the built renderer. */
  rendererDir?: string;
}

export interface RunningServer {
  /** The origin, with no closing slash. The page is at `${url}/#token=${token}`. */
  url: string;
  token: string;
  /** Cancels running calls and removes uploads. The engine stays open. */
  close(): Promise<void>;
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (cause) {
    const taken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const reason = taken ? 'is in use' : `cannot be opened (${(cause as Error).message})`;
    throw new FragError(taken ? 'busy' : 'invalid-input', `Port ${port} ${reason}. Choose another.`, { cause });
  }
}

function sendError(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  // Cutting the connection is the only way left to say that a file is incomplete.
  if (response.headersSent) return void response.destroy();
  request.resume();
  sendJson(response, statusOf(error), { error: toErrorData(error) });
}

/** Serves the UI and the contract on loopback. */
export async function startServer({
  engine,
  port = 0,
  rendererDir = join(packageRoot, 'out', 'renderer'),
}: ServerOptions): Promise<RunningServer> {
  const token = randomBytes(24).toString('base64url');
  const uploads = new Uploads();

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkCaller(request);
    const { pathname, searchParams } = new URL(`http://127.0.0.1${request.url}`);
    const allow = (...methods: string[]): void => {
      if (methods.includes(request.method ?? '')) return;
      response.setHeader('Allow', methods.join(', '));
      throw new HttpError(405, `${pathname} takes ${methods.join(' or ')}.`);
    };

    if (pathname.startsWith('/api/')) {
      allow('POST');
      checkToken(request, token);
      return serveCall(engine, pathname.slice('/api/'.length), request, response);
    }
    if (pathname === '/upload') {
      allow('POST', 'DELETE');
      checkToken(request, token);
      const batch = searchParams.get('batch') ?? '';
      if (request.method === 'DELETE') return sendJson(response, 200, await uploads.discard(batch).then(() => ({})));
      return sendJson(response, 200, await uploads.receive(batch, searchParams.get('name') ?? '', request));
    }
    allow('GET', 'HEAD');
    if (pathname === '/openapi.json') return sendJson(response, 200, describeApi(`http://${request.headers.host}`));
    const file = await readRendererFile(rendererDir, pathname);
    if (!file) {
      throw new HttpError(404, pathname === '/' ? 'The UI is not built. Run `npm run build`.' : 'No such page.');
    }
    response.writeHead(200, { 'Content-Type': file.contentType }).end(file.content);
  }

  const running = new Set<Promise<void>>();
  // Uploading a large dump may take longer than Node's five minutes.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    for (const [name, value] of Object.entries(securityHeaders)) response.setHeader(name, value);
    const handling: Promise<void> = route(request, response)
      .catch((error: unknown) => sendError(request, response, error))
      .finally(() => running.delete(handling));
    running.add(handling);
  });
  await listen(server, port);

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    token,
    async close() {
      server.close();
      server.closeAllConnections();
      await Promise.all(running);
      await uploads.close();
    },
  };
}
