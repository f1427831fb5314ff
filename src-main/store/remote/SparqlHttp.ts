import { setTimeout as sleep } from 'node:timers/promises';
import { cancelledError, FragError } from '../../api/FragError.js';
import type { Credentials, SparqlEndpoint } from '../../api/remote.js';
import { networkCause } from '../../inference/http/networkCause.js';
import { request } from '../../inference/http/request.js';
import { retryAfterMs } from '../../inference/http/retryAfterMs.js';
import { packageVersion } from '../../runtime/packageVersion.js';
import { exceptionIn, readBody, readRows, statusProblem } from './replies.js';
import type { Row } from './terms.js';

const mostTries = 4;
const mostRedirects = 5;
const firstBackOffMs = 200;
const redirectStatuses = [301, 302, 303, 307, 308];
const passingStatuses = [429, 502, 503];
const droppedConnection = /ECONNRESET|EPIPE|UND_ERR_SOCKET/;

/** A failure that may be over by the next try. */
class PassingFailure extends FragError {}

function authorisationOf(credentials: Credentials): string {
  if (credentials.type === 'bearer') return `Bearer ${credentials.token.trim()}`;
  return `Basic ${Buffer.from(`${credentials.user}:${credentials.password}`).toString('base64')}`;
}

/** The same server, or the same host over HTTPS. Anywhere else would get a question and a secret not meant for it. */
function mayFollow(from: URL, to: URL): boolean {
  if (to.username || to.password) return false;
  return to.origin === from.origin || (to.protocol === 'https:' && to.host === from.hostname && from.port === '');
}

/** Sends queries by the SPARQL 1.1 protocol. */
export class SparqlHttp {
  private url: URL;
  /** Set by `Retry-After`. It holds back every request, and not only the one that was refused. */
  private notBefore = 0;
  private readonly headers: Record<string, string>;
  private readonly secrets: string[] = [];

  constructor(
    private readonly endpoint: SparqlEndpoint,
    private readonly credentials?: Credentials,
  ) {
    this.url = new URL(endpoint.url);
    const agent = `FRAG-Desktop/${packageVersion()} (${endpoint.contact ?? 'SPARQL client'})`;
    this.headers = { accept: 'application/sparql-results+json', 'user-agent': agent };
    if (!credentials) return;
    const authorisation = authorisationOf(credentials);
    if (/[^ -~]/.test(authorisation)) {
      throw new FragError('invalid-input', 'The token holds a line break or another character that HTTP cannot send.');
    }
    this.headers.authorization = authorisation;
    this.secrets = [authorisation.replace(/^\w+ /, ''), credentials.type === 'basic' ? credentials.password : ''];
  }

  /** The address is shown without its query string, which may hold a key. */
  error(problem: string): FragError {
    return new FragError('remote', `The SPARQL endpoint ${this.url.origin}${this.url.pathname} ${problem}`);
  }

  async query(query: string, signal: AbortSignal): Promise<Row[]> {
    const { timeoutSeconds } = this.endpoint;
    const deadline = Date.now() + timeoutSeconds * 1000;
    const request = new AbortController();
    const abort = (): void => request.abort();
    const timer = setTimeout(abort, timeoutSeconds * 1000);
    signal.addEventListener('abort', abort);
    try {
      signal.throwIfAborted();
      return await this.retry(query, deadline, request.signal);
    } catch (error) {
      if (signal.aborted) throw cancelledError();
      if (!request.signal.aborted) throw error;
      throw this.error(`did not answer within ${timeoutSeconds} s. Try again, or add it with a longer time-out.`);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    }
  }

  private async retry(query: string, deadline: number, signal: AbortSignal): Promise<Row[]> {
    for (let tries = 1; ; tries++) {
      const pause = this.notBefore - Date.now();
      if (this.notBefore >= deadline) {
        throw this.error(`is limiting requests, and asks for a pause of ${Math.ceil(pause / 1000)} s. Try again then.`);
      }
      if (pause > 0) await sleep(pause, undefined, { signal });
      try {
        return await this.attempt(query, signal);
      } catch (error) {
        const backOff = firstBackOffMs * 2 ** (tries - 1);
        if (!(error instanceof PassingFailure) || tries === mostTries || Date.now() + backOff >= deadline) throw error;
        if (this.notBefore <= Date.now()) await sleep(backOff, undefined, { signal });
      }
    }
  }

  private async attempt(query: string, signal: AbortSignal): Promise<Row[]> {
    const { response, body } = await this.exchange(query, signal).catch((error: unknown) => {
      if (error instanceof FragError) throw error;
      // A server may close an idle connection just as it is used again.
      const { code = '' } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException;
      const problem = `cannot be reached: ${networkCause(error, this.url)}. Check the address, and that the server is running.`;
      throw this.failure(problem, droppedConnection.test(code));
    });
    if (!response.ok) {
      // QLever's 429 means that this query ran out of time, as it would again.
      const passing = passingStatuses.includes(response.status) && exceptionIn(body) === null;
      const pause = passing ? retryAfterMs(response.headers.get('retry-after')) : null;
      if (pause) this.notBefore = Math.max(this.notBefore, Date.now() + pause);
      const hide = (said: string): string =>
        this.secrets.reduce((text, secret) => (secret ? text.replaceAll(secret, '…') : text), said);
      const sent = { credentials: this.credentials !== undefined, contact: this.endpoint.contact !== undefined };
      throw this.failure(statusProblem(response, body ?? '', sent, hide), passing);
    }
    const rows = readRows(response, body);
    if (typeof rows === 'string') throw this.error(rows);
    return rows;
  }

  private async exchange(query: string, signal: AbortSignal): Promise<{ response: Response; body: string | null }> {
    const init = { method: 'POST', headers: this.headers, body: new URLSearchParams({ query }), signal };
    for (let url = this.url, redirects = 0; redirects <= mostRedirects; redirects++) {
      const response = await request(url, { ...init, redirect: 'manual' });
      const location = redirectStatuses.includes(response.status) && response.headers.get('location');
      if (!location) {
        if (response.ok && response.headers.get('content-type')?.includes('json')) this.url = url;
        return { response, body: await readBody(response) };
      }
      await response.body?.cancel();
      const next = new URL(location, url);
      if (!mayFollow(url, next)) {
        const address = next.origin + next.pathname;
        throw this.error(`redirects to another server, ${address}. If you trust it, add that address instead.`);
      }
      url = next;
    }
    throw this.error('redirects without end. Check the address.');
  }

  private failure(problem: string, passing: boolean): FragError {
    const error = this.error(problem);
    return passing ? new PassingFailure(error.code, error.message) : error;
  }
}
