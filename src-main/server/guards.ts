import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { HttpError } from './HttpError.js';

const loopbackHost = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

/**
 * Host stops a page that points its own name at 127.0.0.1; Origin stops any other page that the browser has open.
 * Any port is let through, since an SSH tunnel may bring the page to another.
 */
export function checkCaller({ headers: { host, origin } }: IncomingMessage): void {
  if (!host || !loopbackHost.test(host)) throw new HttpError(403, 'Address this server as 127.0.0.1 or localhost.');
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new HttpError(403, 'Pages from other origins may not call this server.');
  }
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

export function checkToken(request: IncomingMessage, token: string): void {
  const given = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
  if (!timingSafeEqual(digest(given), digest(token))) {
    throw new HttpError(401, 'The token is missing or out of date. Use the address that `frag serve` printed.');
  }
}
