import { FragError } from '../../api/FragError.js';

/** The address to post to, from a server's root, its API's base, or the endpoint itself. */
export function chatEndpoint(address: string): URL {
  const url = new URL(address);
  if (url.username || url.password) {
    throw new FragError('invalid-input', 'The address holds a user name or password. Give the secret as the API key.');
  }
  const base = url.pathname.replace(/\/+$/, '').replace(/\/chat\/completions$/, '');
  url.pathname = `${base || (url.pathname.includes('chat') ? '' : '/v1')}/chat/completions`;
  url.hash = '';
  return url;
}

/** Without the query, where some gateways take a key. */
export function shownAddress(url: URL): string {
  return url.origin + url.pathname;
}
