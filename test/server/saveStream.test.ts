import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { saveStream } from '../../src-main/server/saveStream.js';
import { suiteFolder } from '../cli/fragCommand.js';

const folder = suiteFolder();

test('a failure leaves the old file, and nothing else', async () => {
  const path = join(folder, 'kept.tsv');
  writeFileSync(path, 'old');
  const failing = saveStream(path, async (write) => {
    await write('new');
    throw new Error('cut off');
  });
  await expect(failing).rejects.toThrow('cut off');
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['kept.tsv'], 'old']);
});

test('writes through a link', async () => {
  const [file, link] = [join(folder, 'file'), join(folder, 'link')];
  writeFileSync(file, 'old');
  symlinkSync(file, link);
  await saveStream(link, (write) => write('é').then(() => write(new Uint8Array([33]))));
  expect([lstatSync(link).isSymbolicLink(), readFileSync(file, 'utf8')]).toEqual([true, 'é!']);
});

test('does not start work that it could not save', async () => {
  const work = vi.fn();
  await expect(saveStream(join(folder, 'missing', 'file'), work)).rejects.toThrow(/there is no folder/);
  await expect(saveStream(folder, work)).rejects.toThrow(/it is a folder/);
  expect(work).not.toHaveBeenCalled();
});
