import { svelte } from '@sveltejs/vite-plugin-svelte';
import { join } from 'node:path';
import type { UserConfig } from 'vite';
import { packageRoot } from '../src-main/runtime/packagePaths.js';

/** One build serves both the desktop window and `frag serve`, so it targets browsers, not one Chromium. */
export function rendererConfig(): UserConfig {
  const root = join(packageRoot, 'src-renderer');
  return {
    root,
    base: './',
    plugins: [svelte({ configFile: false })],
    worker: { format: 'es' },
    build: {
      target: 'es2023',
      minify: true,
      license: { fileName: 'third-party-licences.md' },
      // The content security policy admits no fonts or scripts as data: URLs.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1500,
      emptyOutDir: true,
      rolldownOptions: { checks: { bundlerTimings: false }, input: join(root, 'index.html') },
    },
  };
}
