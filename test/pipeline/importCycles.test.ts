import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';

test('no files of the pipeline import each other in a circle, types aside', async () => {
  const { metafile } = await build({
    absWorkingDir: packageRoot,
    entryPoints: ['src-main/pipeline/**/*.ts'],
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    outdir: 'unwritten',
    write: false,
    metafile: true,
  });
  const circles: string[] = [];
  const seen = new Set<string>();
  const visit = (file: string, way: string[]) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(' > '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const { path, external } of metafile.inputs[file]!.imports) if (!external) visit(path, [...way, file]);
  };
  for (const file of Object.keys(metafile.inputs)) visit(file, []);
  expect(seen.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});
