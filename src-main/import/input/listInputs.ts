import type { Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { FragError } from '../../api/FragError.js';
import { storageError, systemCode, unlessMissing } from '../../runtime/storageError.js';
import { limits } from '../limits.js';
import { decompress, detectCompression } from './decompress.js';
import { type InputFile, readRange, takeStart } from './InputFile.js';
import { isTar, tarBlock, tarEntries } from './tarEntries.js';
import { isWorkbook, isZip, zipEntries } from './zipEntries.js';

/** What comes along with data but is none: hidden files, lock files, notes and scripts. */
const companion =
  /(^|\/)(\.|~\$|__MACOSX(\/|$)|node_modules(\/|$)|_SUCCESS$)|-(wal|shm|journal)$|(^|\/)(readme|licen[cs]e|copying|changelog|notice|citation)(\.\w+)?$|\.(md|py|sh|ipynb|png|jpe?g|pdf|html?)$/i;

/** Every file under these paths, in a fixed order, with archives opened. */
export async function listInputs(paths: string[]): Promise<InputFile[]> {
  const files: InputFile[] = [];
  const visited = new Set<string>();

  async function visit(path: string, name: string, info: Stats, picked: boolean): Promise<void> {
    const real = await realpath(path);
    if (visited.has(real)) return;
    visited.add(real);
    if (info.isFile()) {
      const file: InputFile = { name, bytes: info.size, picked, path, read: (on) => readRange(path, 0, info.size, on) };
      for (const member of await withArchiveOpened(file, path)) files.push(member);
    } else if (info.isDirectory()) {
      for (const child of (await readdir(path)).sort()) {
        const childInfo = companion.test(child) ? null : await unlessMissing(stat(join(path, child)));
        if (childInfo) await visit(join(path, child), picked ? child : `${name}/${child}`, childInfo, false);
      }
    } else if (picked) {
      throw new FragError('bad-file', `${name} is a pipe or device. Save its content to a file, and import that.`);
    }
    if (files.length > limits.files) {
      throw new FragError(
        'invalid-input',
        `There are over ${limits.files.toLocaleString('en')} files. Join them into fewer.`,
      );
    }
  }

  for (const given of paths) {
    const path = resolve(given);
    const first = files.length;
    try {
      await visit(path, basename(path), await stat(path), true);
    } catch (error) {
      if (!['ENOENT', 'ENOTDIR'].includes(systemCode(error) ?? '')) throw storageError(error, `read ${given}`);
      throw new FragError('not-found', `${given}: there is no such file or folder.`);
    }
    keepNamesApart(files, first, basename(files[first]?.picked ? dirname(path) : path));
  }
  if (files.length === 0) throw new FragError('bad-file', `There are no data files in ${paths.join(', ')}.`);
  return files;
}

async function withArchiveOpened(file: InputFile, path: string): Promise<InputFile[]> {
  const entries = await archiveEntries(file, path).catch((error: unknown) => {
    // In a folder, one bad archive is reported with the other unreadable files.
    if (file.picked) throw error;
    return null;
  });
  if (!entries) return [file];
  const members = entries.filter(({ name }) => !companion.test(name));
  const picked = file.picked && members.length === 1;
  return members.map((member) => ({ ...member, name: `${file.name}/${member.name}`, picked }));
}

async function archiveEntries(file: InputFile, path: string): Promise<InputFile[] | null> {
  const stored = (): AsyncIterable<Buffer> => file.read(() => {});
  const { start } = await takeStart(stored(), tarBlock);
  if (isZip(start)) {
    const entries = await zipEntries(path, file.name);
    return isWorkbook(entries) ? null : entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  }
  const codec = detectCompression(start);
  const unpacked = codec ? (await takeStart(decompress(stored(), codec), tarBlock)).start : start;
  // These stay in the archive's order, as a compressed one can only be read forwards.
  return isTar(unpacked) ? tarEntries(path, file.bytes, codec) : null;
}

/** Options and reports go by name, so a second `edges.csv` takes its folder's name too. */
function keepNamesApart(files: InputFile[], first: number, folder: string): void {
  const taken = new Set(files.slice(0, first).map(({ name }) => name));
  for (const file of files.slice(first)) {
    while (taken.has(file.name)) file.name = `${folder}/${file.name}`;
  }
}
