import { readFile } from 'node:fs/promises';
import { extname, join, resolve, sep } from 'node:path';

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

export interface RendererFile {
  content: Buffer<ArrayBuffer>;
  contentType: string;
}

/** Null when the URL's path names no file inside the folder. */
export async function readRendererFile(rendererDir: string, urlPath: string): Promise<RendererFile | null> {
  try {
    const root = resolve(rendererDir);
    const file = join(root, urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath));
    if (!file.startsWith(root + sep)) return null;
    return { content: await readFile(file), contentType: contentTypes[extname(file)] ?? 'application/octet-stream' };
  } catch {
    return null;
  }
}
