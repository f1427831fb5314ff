import { buffer } from 'node:stream/consumers';
import { limits } from '../limits.js';
import { type Compression, decompress } from './decompress.js';
import { CutShort, type InputFile, readRange } from './InputFile.js';
import { Rewinder } from './Rewinder.js';

type ReadAt = (start: number, length: number) => AsyncIterable<Buffer>;

export const tarBlock = 512;
const longestExtendedHeader = 2 ** 20;
const pieceBytes = 2 ** 20;
const damaged = 'the archive is cut off or damaged';

/** Old archives have no signature, but every header has a checksum. */
export function isTar(header: Buffer): boolean {
  if (header.length < tarBlock || header[0] === 0 || !header.subarray(0, tarBlock).includes(0)) return false;
  let sum = 0;
  for (let at = 0; at < tarBlock; at++) sum += at >= 148 && at < 156 ? 0x20 : header[at]!;
  return sum === parseInt(textAt(header, 148, 8), 8);
}

/** An archive's files, in its own order. Nothing is unpacked to disk, and no handle stays open. */
export async function tarEntries(path: string, bytes: number, codec: Compression | null): Promise<InputFile[]> {
  const unpacked = codec && new Rewinder(() => decompress(readClosing(path, bytes), codec));
  const readAt: ReadAt = (start, length) => unpacked?.read(start, length) ?? readRange(path, start, length, () => {});
  const member = (name: string, size: number, read: InputFile['read']): InputFile => ({
    name,
    bytes: size,
    picked: false,
    path: null,
    archive: codec ? `tar, ${codec}` : 'tar',
    read,
  });

  // A name that was appended again stands for its last version.
  const files = new Map<string, InputFile>();
  try {
    for await (const { name, start, size } of regularFiles(readAt)) {
      files.set(
        name,
        member(name, size, (onBytes) => readExactly(readAt, start, size, onBytes)),
      );
      if (files.size > limits.files) break;
    }
    // The compression's own checksum comes last.
    if (unpacked) await buffer(unpacked.read(Number.MAX_SAFE_INTEGER - 1, 1));
  } catch (error) {
    if (!(error instanceof CutShort)) throw error;
    // It is reported as any unreadable file is, and what came before it is kept.
    const rest = member('(the rest)', 0, () =>
      readExactly(
        async function* () {},
        0,
        1,
        () => {},
      ),
    );
    return [...files.values(), rest];
  }
  return [...files.values()];
}

async function* regularFiles(readAt: ReadAt): AsyncGenerator<{ name: string; start: number; size: number }> {
  let extended = new Map<string, string>();
  for (let at = 0; ;) {
    const header = await buffer(readExactly(readAt, at, tarBlock));
    if (header.every((byte) => byte === 0)) return;
    const type = textAt(header, 156, 1);
    const size = Number(extended.get('size') ?? sizeOf(header));
    if (!isTar(header) || !Number.isSafeInteger(size) || size < 0) throw new CutShort(damaged);
    const start = at + tarBlock;
    at = start + Math.ceil(size / tarBlock) * tarBlock;

    if (type === 'x' || type === 'L') {
      if (size > longestExtendedHeader) throw new CutShort(damaged);
      const text = textAt(await buffer(readExactly(readAt, start, size)), 0, size);
      if (type === 'L') extended.set('path', text);
      else for (const [, key, value] of text.matchAll(/^\d+ (path|size)=(.*)$/gm)) extended.set(key!, value!);
      continue;
    }
    const folder = header.toString('latin1', 257, 263) === 'ustar\0' ? textAt(header, 345, 155) : '';
    const name = (extended.get('path') ?? `${folder}/${textAt(header, 0, 100)}`).replace(/^(\.?\/)+/, '');
    extended = new Map();
    if (['', '0', '7'].includes(type) && !name.endsWith('/')) yield { name, start, size };
  }
}

async function* readExactly(
  readAt: ReadAt,
  start: number,
  length: number,
  onBytes?: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  let missing = length;
  for await (const piece of readAt(start, length)) {
    missing -= piece.length;
    onBytes?.(piece.length);
    yield piece;
  }
  if (missing > 0) throw new CutShort(damaged);
}

/** Holds no handle between pieces, since the reading may never be taken up again. */
async function* readClosing(path: string, bytes: number): AsyncGenerator<Buffer> {
  for (let at = 0; at < bytes; at += pieceBytes)
    yield await buffer(readRange(path, at, Math.min(pieceBytes, bytes - at), () => {}));
}

/** Octal, or from 8 GB on binary. */
function sizeOf(header: Buffer): number {
  return header[124]! & 0x80 ? header.readUIntBE(130, 6) : parseInt(textAt(header, 124, 12).trim() || '0', 8);
}

function textAt(bytes: Buffer, start: number, length: number): string {
  return bytes.toString('utf8', start, start + length).split('\0', 1)[0]!;
}
