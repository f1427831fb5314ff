// Reads a server's replies. Each problem is worded to follow "The SPARQL endpoint <address>".
import type { Row } from './terms.js';

const mostReplyBytes = 64 << 20;

/** Null when the reply is larger than any query of ours can need. */
export async function readBody(response: Response): Promise<string | null> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    chunks.push(chunk);
    if ((length += chunk.length) > mostReplyBytes) return null;
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function isRow(row: unknown): row is Row {
  const isTerm = (term: Row[string]): boolean => typeof term?.value === 'string' || term?.type === 'triple';
  return typeof row === 'object' && row !== null && Object.values(row).every(isTerm);
}

/** The rows of a successful reply, or what is wrong with it. */
export function readRows(response: Response, body: string | null): Row[] | string {
  if (body === null) return `sent a reply of over ${mostReplyBytes >> 20} MB, far more than was asked for.`;
  // Virtuoso sends what it has when its own time limit passes, and says so only here.
  if (response.headers.get('x-sql-state') === 'S1TAT') return 'ran out of time and sent only part of a result.';
  try {
    const { bindings } = (JSON.parse(body) as { results: { bindings: unknown[] } }).results;
    if (bindings.every(isRow)) return bindings;
  } catch {
    if (/^\s*\{\s*"head"/.test(body)) return 'broke off in the middle of a result, perhaps at its own time limit.';
  }
  const type = response.headers.get('content-type')?.split(';')[0] ?? 'something else';
  const sent = type === 'text/html' ? 'a web page' : type;
  return `sent ${sent} in place of SPARQL results. Check the address: it often ends in /sparql or /query.`;
}

/** QLever words each error in a field of a JSON object. */
export function exceptionIn(body: string | null): string | null {
  try {
    const { exception } = JSON.parse(body ?? '') as { exception?: unknown };
    return typeof exception === 'string' ? exception : null;
  } catch {
    return null;
  }
}

/** The gist of what the server said. A web page says why only when it forbids. */
function reasonIn({ status, headers }: Response, body: string): string {
  if (!headers.get('content-type')?.includes('html')) return (exceptionIn(body) ?? body).trim().split('\n', 1)[0]!;
  if (status !== 403) return '';
  const shown = body.slice(0, 50_000).replace(/<(head|style|script)\b[^]*?(?:<\/\1>|$)|<[^<>]*>/gi, ' ');
  return shown.replace(/\s+/g, ' ').trim();
}

/** `hide` takes the secrets out of what the server said. */
export function statusProblem(
  response: Response,
  body: string,
  sent: { credentials: boolean; contact: boolean },
  hide: (said: string) => string,
): string {
  const { status, headers } = response;
  const reason = hide(reasonIn(response, hide(body)));
  const said = reason && `: ${JSON.stringify(reason.slice(0, status === 403 ? 400 : 200))}`;
  if (status === 401 && /^digest/i.test(headers.get('www-authenticate') ?? '')) {
    return 'asks for Digest authentication. Only Basic authentication and bearer tokens can be used.';
  }
  if (status === 401) {
    return sent.credentials
      ? 'refused the credentials (HTTP 401). Check them, and add the graph again.'
      : 'needs credentials (HTTP 401). Add the graph with a user and password, or a token.';
  }
  if (status === 403) {
    const lacking = [
      ...(sent.contact ? [] : ['a contact address, as public services do']),
      ...(sent.credentials ? [] : ['credentials']),
    ];
    const advice = sent.credentials
      ? ' Check that the credentials may read it.'
      : ` It may require ${lacking.join(', or ')}.`;
    return `forbids the request (HTTP 403)${said}.${advice}`;
  }
  if (status === 404 || status === 405) {
    return `takes no queries (HTTP ${status}). Check the address: it often ends in /sparql or /query.`;
  }
  if (status === 429) {
    return exceptionIn(body) === null
      ? 'is limiting requests (HTTP 429). Try again later.'
      : `stopped the query at its own time limit (HTTP 429)${said}. Ask something narrower.`;
  }
  return status >= 500
    ? `failed (HTTP ${status})${said}. Try again later.`
    : `refused a query (HTTP ${status})${said}.`;
}
