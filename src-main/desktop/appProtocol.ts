import { protocol } from 'electron';
import { readRendererFile } from '../server/readRendererFile.js';
import { securityHeaders } from '../server/securityHeaders.js';

const scheme = 'frag';
export const appUrl = `${scheme}://app/`;

export function isAppUrl(url: string): boolean {
  return url.startsWith(appUrl);
}

/** Must run before the app is ready. A standard, secure scheme has an origin, storage, workers and the clipboard. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** Serves the renderer's files and no others, which `file://` could not promise. */
export function serveApp(rendererDir: string): void {
  protocol.handle(scheme, async ({ url }) => {
    const file = isAppUrl(url) ? await readRendererFile(rendererDir, new URL(url).pathname) : null;
    if (!file) return new Response(null, { status: 404, headers: securityHeaders });
    return new Response(file.content, { headers: { ...securityHeaders, 'Content-Type': file.contentType } });
  });
}
