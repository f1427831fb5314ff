import { proxyFor } from './request.js';

const causes: [RegExp, string][] = [
  [/ECONNREFUSED/, 'nothing is listening there'],
  [/ENOTFOUND|EAI_AGAIN/, 'its name was not found'],
  [/ECONNRESET|EPIPE|UND_ERR_SOCKET|CONTENT_LENGTH_MISMATCH/, 'the connection was cut'],
  [/TIMEDOUT|TIMEOUT/, 'the connection timed out'],
  [/UNREACH/, 'there is no route to it'],
  [/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/, 'its certificate is not trusted (NODE_EXTRA_CA_CERTS adds an authority)'],
  [/SSL/, 'it does not speak HTTPS'],
  [/HPE_/, 'it does not speak HTTP'],
  [/^bad port$/, 'that port is reserved for another protocol'],
];

type Failure = { code?: unknown; message?: string; cause?: Failure } | null | undefined;

function connectionCause(cause: Failure): string {
  const code = typeof cause?.code === 'string' ? cause.code : undefined;
  const known = causes.find(([pattern]) => pattern.test(code ?? cause?.message ?? ''));
  return known?.[1] ?? `the connection failed${code ? ` (${code})` : ''}`;
}

/**
 * Why a `fetch` failed, in words. Never the error's own message, which can quote an address or a header.
 * Give the address of a `request`, so that a proxy's fault is not laid on the server.
 */
export function networkCause(error: unknown, address?: string | URL): string {
  let cause = (error as Failure)?.cause;
  const proxy = address && proxyFor(address);
  if (!proxy) return connectionCause(cause);
  while (cause?.cause) cause = cause.cause;
  const status = /^Proxy [\w ]+\((\d+)\)/.exec(cause?.message ?? '')?.[1];
  const refusal = status === '407' ? 'it wants a user name and password' : `it answered ${status}`;
  return `going through the proxy at ${new URL(proxy).host} failed, as ${status ? refusal : connectionCause(cause)}`;
}
