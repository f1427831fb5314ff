import { createHash } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { listenOnLoopback } from '../../support/listenOnLoopback.js';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Sends the bytes that the request's range asks for, or only the first `limit` of them before going quiet. */
export function sendRange({ headers }, response, bytes, limit = Infinity, then = () => {}) {
  const start = Number(/\d+/.exec(headers.range ?? '') ?? 0);
  const range = start > 0 && { 'content-range': `bytes ${start}-${bytes.length - 1}/${bytes.length}` };
  response.writeHead(start > 0 ? 206 : 200, { 'content-length': bytes.length - start, ...range });
  if (start + limit >= bytes.length) response.end(bytes.subarray(start));
  else response.write(bytes.subarray(start, start + limit), then);
}

/** A stand-in for a model hub: it lists files with their hashes, and redirects to large ones. Set `sendModel` to break it. */
export async function hubServer(files: Record<string, Buffer>) {
  const isLarge = (path) => !path.endsWith('.json');
  const tree = Object.entries(files).map(([path, bytes]) => ({
    path,
    size: bytes.length,
    oid: createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex'),
    lfs: isLarge(path) ? { oid: sha256(bytes) } : undefined,
  }));
  const server = await listenOnLoopback((request, response) => {
    const path = request.url.replace(/^\/(maker\/tiny\/resolve\/main|store)\//, '');
    hub.requests++;
    if (request.url === '/api/models/maker/tiny/tree/main?recursive=true') response.end(JSON.stringify(tree));
    else if (!files[path]) response.writeHead(404).end();
    else if (!isLarge(path)) sendRange(request, response, files[path]);
    else if (!request.url.startsWith('/store/')) response.writeHead(302, { location: `/store/${path}` }).end();
    else {
      hub.ranges.push(request.headers.range);
      hub.sendModel(request, response, files[path]);
    }
  });
  onTestFinished(server.close);
  const hub = { ...server, requests: 0, ranges: [], sendModel: sendRange };
  return hub;
}
