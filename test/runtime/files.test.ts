import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { VersionedFile } from '../../src-main/runtime/VersionedFile.js';
import { clearAbandonedWrites, writeFileAtomic } from '../../src-main/runtime/writeFileAtomic.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

const counterAt = (path: string) =>
  new VersionedFile(path, { format: 2, schema: z.object({ count: z.number() }), mode: 0o600 });

test('a write that fails half-way leaves the old file and nothing else', async () => {
  const folder = temporaryFolder();
  await writeFileAtomic(join(folder, 'file'), 'old');
  function* halfway() {
    yield 'new';
    throw Object.assign(new Error('full'), { code: 'ENOSPC' });
  }
  await expect(writeFileAtomic(join(folder, 'file'), halfway())).rejects.toThrow(
    /^Could not write .*file: the disk is full/,
  );
  expect([readdirSync(folder), readFileSync(join(folder, 'file'), 'utf8')]).toEqual([['file'], 'old']);
});

test('a file in the place of the folder is explained', async () => {
  const file = join(temporaryFolder(), 'file');
  writeFileSync(file, '');
  await expect(writeFileAtomic(join(file, 'inner'), '')).rejects.toThrow('a part of that path is a file, not a folder');
});

test("clears a dead process's temporary files, and not a living one's", async () => {
  const folder = temporaryFolder();
  const [dead, living] = [spawnSync(process.execPath, ['-v']).pid, process.pid].map((pid) => `.a.${pid}-0123abcd.tmp`);
  for (const name of [dead!, living!]) writeFileSync(join(folder, name), '');
  await clearAbandonedWrites(folder);
  expect(readdirSync(folder)).toEqual([living]);
});

test('updates made at once all count, and a secret file stays private', async () => {
  const path = join(temporaryFolder(), 'inner', 'counter.json');
  const reader = counterAt(path);
  expect(await reader.read()).toBeNull();
  await Promise.all(
    Array.from({ length: 10 }, () => counterAt(path).update((old) => ({ count: (old?.count ?? 0) + 1 }))),
  );
  expect(await reader.read()).toEqual({ count: 10 });
  if (process.platform !== 'win32') expect(statSync(path).mode & 0o777).toBe(0o600);
});

test.each([
  ['{"format":3,"count":1}', 'newer version'],
  ['{"format":2,"count":"secret', 'not valid JSON'],
  ['{"format":2,"count":"secret"}', '"count" is missing or wrong'],
  ['null', 'no format number'],
])('%s is explained without being quoted, and never overwritten', async (content, reason) => {
  const path = join(temporaryFolder(), 'counter.json');
  writeFileSync(path, content);
  await expect(counterAt(path).read()).rejects.toThrow(reason);
  await expect(counterAt(path).write({ count: 1 })).rejects.toSatisfy(
    (error: Error) => !error.message.includes('secret'),
  );
  expect(readFileSync(path, 'utf8')).toBe(content);
});
