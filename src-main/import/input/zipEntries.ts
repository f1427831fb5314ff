import { fromBufferPromise, openPromise } from 'yauzl';
import { FragError } from '../../api/FragError.js';
import { decompress } from './decompress.js';
import { type ByteSource, type InputFile, readRange } from './InputFile.js';

const stored = 0;
const deflated = 8;

export function isZip(start: Buffer): boolean {
  return start.length >= 4 && [0x04034b50, 0x06054b50].includes(start.readUInt32LE(0));
}

/** An archive's files, named by their paths inside it. Nothing is unpacked to disk, and no handle stays open. */
export async function zipEntries(source: ByteSource, archiveName: string): Promise<InputFile[]> {
  const refusal = (reason: string): FragError => new FragError('bad-file', `${archiveName}: ${reason}`);
  try {
    const options = { autoClose: false, lazyEntries: true };
    const zip = await (typeof source === 'string' ? openPromise(source, options) : fromBufferPromise(source, options));
    try {
      const files: InputFile[] = [];
      for await (const entry of zip.eachEntry()) {
        if (entry.fileName.endsWith('/')) continue;
        if (entry.isEncrypted()) throw refusal('the archive has a password. Unpack it first.');
        const { compressionMethod: method, compressedSize: bytes } = entry;
        if (method !== stored && method !== deflated)
          throw refusal('the archive uses a rare compression. Unpack it first.');
        const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
        files.push({
          name: entry.fileName,
          bytes,
          picked: false,
          path: null,
          archive: 'zip',
          read: (onStoredBytes) => {
            const pieces = readRange(source, fileDataStart, bytes, onStoredBytes);
            return method === deflated ? decompress(pieces, 'deflate') : pieces;
          },
        });
      }
      return files;
    } finally {
      zip.close();
    }
  } catch (error) {
    if (error instanceof FragError) throw error;
    throw refusal('the archive is cut off or damaged. Download or save it again.');
  }
}

export function isWorkbook(entries: InputFile[]): boolean {
  return entries.some(({ name }) => name === 'xl/workbook.xml');
}
