import type { Dispatcher } from 'undici';
import { FragError } from '../../api/FragError.js';

const loopback = /^(localhost|.+\.localhost|127\.[\d.]+|0\.0\.0\.0|\[::1\])$/;

function variable(env: NodeJS.ProcessEnv, name: string): string {
  return (env[name] || env[name.toUpperCase()] || '').trim();
}

/** An entry of NO_PROXY names a host with its subdomains, and perhaps a port. */
function isExempt({ hostname, port, protocol }: URL, entry: string): boolean {
  const [, host, onlyPort] = /^\*?\.?(.*?)(?::(\d+))?$/.exec(entry.toLowerCase())!;
  if (onlyPort && onlyPort !== (port || (protocol === 'https:' ? '443' : '80'))) return false;
  return entry === '*' || (host !== '' && (hostname === host || hostname.endsWith(`.${host}`)));
}

/** The proxy that the usual variables name for an address. This machine's own servers never go through one. */
export function proxyFor(address: string | URL, env = process.env): string | null {
  const url = new URL(address);
  const proxy = variable(env, `${url.protocol.slice(0, -1)}_proxy`) || variable(env, 'all_proxy');
  const exemptions = variable(env, 'no_proxy').split(/[\s,]+/);
  if (!proxy || loopback.test(url.hostname) || exemptions.some((entry) => isExempt(url, entry))) return null;
  const uri = proxy.includes('://') ? proxy.replace(/^socks5h:/, 'socks5:') : `http://${proxy}`;
  if (/^(https?|socks5?):/i.test(uri) && URL.canParse(uri)) return uri;
  // Its value may hold a password, so it is not repeated.
  throw new FragError(
    'invalid-input',
    'The proxy in HTTPS_PROXY, HTTP_PROXY or ALL_PROXY is not an http, https or socks5 address.',
  );
}

let dispatcher: Dispatcher | undefined;

/** `fetch` that honours the proxy variables, which Node's own ignores. Each hop of a redirect is judged anew. */
export async function request(address: string | URL, init: RequestInit = {}): Promise<Response> {
  if (!['http_proxy', 'https_proxy', 'all_proxy'].some((name) => variable(process.env, name)))
    return fetch(address, init);
  // Thrown from here, a malformed proxy is not mistaken for a failed connection.
  proxyFor(address);
  const undici = await import('undici');
  dispatcher ??= new undici.Agent({
    factory(origin, options) {
      const uri = proxyFor(origin);
      // Proxies commonly refuse a tunnel to any port but that of HTTPS.
      return uri ? new undici.ProxyAgent({ uri, proxyTunnel: false }) : new undici.Pool(origin, options);
    },
  });
  // Node's `fetch` is another version of undici, which may not take this one's dispatcher.
  return undici.fetch(address, { ...(init as object), dispatcher }) as unknown as Promise<Response>;
}
