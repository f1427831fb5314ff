import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sampleFiles } from '../../build/sample/sampleFiles.js';
import type { Progress } from '../../src-main/api/common.js';
import { importSources } from '../../src-main/api/importing.js';
import { importInChild, previewInChild } from '../../src-main/import/importInChild.js';
import { resourcePath } from '../../src-main/runtime/packagePaths.js';
import { readTables } from '../../src-main/store/readTables.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { canonical, type Files, importPaths, writeFiles } from './support/importFiles.js';

const jobOf = (files: Files, baseFolder: string | null = null) => ({
  sources: importSources.parse({ paths: writeFiles(files).paths }),
  strict: false,
  stagingFolder: temporaryFolder(),
  baseFolder,
});

test('stores what was read, with progress, and adds to it', async () => {
  const first = jobOf({ 'a.csv': '"say ""hi""\n\t😀",knows,NULL\n' });
  const progress: Progress[] = [];
  expect(await importInChild(first, { onProgress: (step) => progress.push(step) })).toMatchObject({
    triples: 1,
    entities: 2,
  });
  expect(progress[0]).toMatchObject({ phase: 'Reading', unit: 'bytes', total: 30 });

  const second = jobOf({ 'b.tsv': 'NULL\tborn\t1815\n' }, first.stagingFolder);
  await importInChild(second);
  const together = await importPaths([...first.sources.paths, ...second.sources.paths]);
  expect(canonical(await readTables(second.stagingFolder))).toEqual(canonical(together.tables));
});

test('can be cancelled, and a refusal keeps its code', async () => {
  const controller = new AbortController();
  const cancelled = importInChild(jobOf({ 'a.tsv': 'a\tr\tb\n' }), {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  await expect(cancelled).rejects.toMatchObject({ code: 'cancelled' });
  await expect(previewInChild(importSources.parse({ paths: [temporaryFolder()] }))).rejects.toMatchObject({
    code: 'bad-file',
  });
});

test('the sample graph is what its script writes, and imports cleanly', async () => {
  for (const [name, text] of Object.entries(sampleFiles()))
    expect(readFileSync(resourcePath('sample', name), 'utf8').replaceAll('\r', '')).toBe(text);
  const { facts, report } = await importPaths([resourcePath('sample', 'countries.ttl')], { strict: true });
  expect(facts).toContain('Australia | capital | Canberra');
  expect(report.warnings).toEqual([]);
});
