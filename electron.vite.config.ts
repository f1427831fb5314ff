import { defineConfig } from 'electron-vite';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { rendererConfig } from './build/rendererConfig.js';

/** Every command loads these, which is quicker from one file. It also keeps the packaged shell within its asar. */
const bundledPackages = ['commander', 'env-paths', 'picocolors', 'proper-lockfile', 'string-width', 'zod'];

/** Each `name.entry.ts` starts a worker thread or a child process, and is built as `out/main/name.entry.js`. */
function workerEntries(): Record<string, string> {
  const files = readdirSync('src-main', { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    files.filter((file) => file.endsWith('.entry.ts')).map((file) => [basename(file, '.ts'), join('src-main', file)]),
  );
}

export default defineConfig({
  main: {
    build: {
      // The same bundle is the `frag` command, which runs on plain Node.
      target: 'node20.19',
      externalizeDeps: { include: ['onnxruntime-node'], exclude: bundledPackages },
      license: { fileName: 'third-party-licences.md' },
      rolldownOptions: {
        checks: { bundlerTimings: false },
        input: { index: 'src-main/index.ts', cli: 'src-main/cli/main.ts', ...workerEntries() },
      },
    },
  },
  preload: {
    build: {
      target: 'node20.19',
      // A sandboxed preload can be neither an ES module nor more than one file.
      externalizeDeps: false,
      rolldownOptions: {
        input: 'src-preload/index.ts',
        output: { format: 'cjs', entryFileNames: 'index.cjs' },
      },
    },
  },
  renderer: rendererConfig(),
});
