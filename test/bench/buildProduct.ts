import { mkdirSync, readdirSync, symlinkSync, copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'vite';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';

/** Bundles the product with the benchmark's driver, since run from source it starts and computes more slowly. */
export async function buildProduct(folder: string): Promise<{ cli: string; driver: string }> {
  const source = join(packageRoot, 'src-main');
  const entries = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.entry.ts'),
  );
  const input = {
    ...Object.fromEntries(entries.map((file) => [basename(file, '.ts'), join(source, file)])),
    cli: join(source, 'cli', 'main.ts'),
    driver: join(packageRoot, 'test', 'bench', 'driver.ts'),
  };
  const outDir = join(folder, 'out', 'main');
  mkdirSync(outDir, { recursive: true });
  copyFileSync(join(packageRoot, 'package.json'), join(folder, 'package.json'));
  symlinkSync(join(packageRoot, 'resources'), join(folder, 'resources'));
  await build({
    configFile: false,
    logLevel: 'error',
    build: { ssr: true, target: 'node20.19', outDir, rolldownOptions: { input } },
  });
  return { cli: join(outDir, 'cli.js'), driver: join(outDir, 'driver.js') };
}
