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

export function statusProblem({ status, headers }: Response, body: string, hasCredentials: boolean): string {
  if (status === 401 && /^digest/i.test(headers.get('www-authenticate') ?? '')) {
    return 'asks for Digest authentication. Only Basic authentication and bearer tokens can be used.';
  }
  if (status === 401 || status === 403) {
    return hasCredentials
      ? `refused the credentials (HTTP ${status}). Check them, and add the graph again.`
      : `needs credentials (HTTP ${status}). Add the graph with a user and password, or a token.`;
  }
  if (status === 404 || status === 405) {
    return `takes no queries (HTTP ${status}). Check the address: it often ends in /sparql or /query.`;
  }
  if (status === 429) return 'is limiting requests (HTTP 429). Try again later.';
  const text = headers.get('content-type')?.includes('html') ? '' : body.slice(0, 2000).trim().split('\n')[0]!;
  const said = text && `: ${JSON.stringify(text.slice(0, 200))}`;
  return status >= 500
    ? `failed (HTTP ${status})${said}. Try again later.`
    : `refused a query (HTTP ${status})${said}.`;
}
