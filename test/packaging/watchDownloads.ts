import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

/** Points every installer that would download a binary at a loopback server, which refuses and keeps a list. */
export async function watchDownloads() {
  const attempts: string[] = [];
  const server = createServer((request, response) => {
    attempts.push(request.url!);
    response.writeHead(404).end();
  }).on('connect', (request, socket) => {
    attempts.push(request.url!);
    socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const env = {
    ELECTRON_MIRROR: url,
    HF_ENDPOINT: url,
    ELECTRON_BUILDER_BINARIES_MIRROR: url,
    GLOBAL_AGENT_HTTP_PROXY: url,
    GLOBAL_AGENT_HTTPS_PROXY: url,
    NO_UPDATE_NOTIFIER: '1',
  };
  return { attempts, env };
}
