import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { resolveConfig } from 'electron-vite';
import { build, mergeConfig } from 'vite';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';

/** Bundles the product as for a release, with the benchmark's driver. From source it starts and computes more slowly. */
export async function buildProduct(folder: string): Promise<{ cli: string; driver: string; planDriver: string }> {
  const out = join(folder, 'out');
  mkdirSync(out, { recursive: true });
  copyFileSync(join(packageRoot, 'package.json'), join(folder, 'package.json'));
  symlinkSync(join(packageRoot, 'resources'), join(folder, 'resources'));
  const { config } = await resolveConfig({ logLevel: 'error', build: { outDir: out } }, 'build', 'production');
  const input = {
    driver: join(packageRoot, 'test', 'bench', 'driver.ts'),
    planDriver: join(packageRoot, 'test', 'bench', 'planDriver.ts'),
  };
  await build(mergeConfig(config!.main!, { build: { rolldownOptions: { input } } }));
  return {
    cli: join(out, 'main', 'cli.js'),
    driver: join(out, 'main', 'driver.js'),
    planDriver: join(out, 'main', 'planDriver.js'),
  };
}
