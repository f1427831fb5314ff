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

/** Why a `fetch` failed, in words. Never the error's own message, which can quote an address or a header. */
export function networkCause(error: unknown): string {
  const cause = (error as { cause?: { code?: string; message?: string } } | null)?.cause;
  const known = causes.find(([pattern]) => pattern.test(cause?.code ?? cause?.message ?? ''));
  return known?.[1] ?? `the connection failed${cause?.code ? ` (${cause.code})` : ''}`;
}
