import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { newline } from './bytes.js';
import { isMostlyUtf8 } from './detectEncoding.js';
import { guessCodePage } from './guessCodePage.js';

const longestHeldLine = 64 * 1024;

export interface TextForm {
  encoding: string;
  /** Lines end in a bare carriage return, as some spreadsheets on the Mac write them. */
  carriageReturns: boolean;
}

/** Valid UTF-8 without a byte-order mark, in pieces that end between characters. */
export async function* toUtf8(
  pieces: AsyncIterable<Buffer> | Iterable<Buffer>,
  { encoding, carriageReturns }: TextForm,
  onStrayLine: (codePage: string) => void,
): AsyncGenerator<Buffer> {
  let first = true;
  for await (let piece of /^utf-?8$/i.test(encoding) ? mendUtf8(pieces, onStrayLine) : transcode(pieces, encoding)) {
    if (piece.length === 0) continue;
    while (first && piece[0] === 0xef && piece[1] === 0xbb && piece[2] === 0xbf) piece = piece.subarray(3);
    first = false;
    yield carriageReturns ? Buffer.from(piece.toString().replace(/\r\n?/g, '\n')) : piece;
  }
}

async function* transcode(pieces: AsyncIterable<Buffer> | Iterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = iconv.getDecoder(encoding);
  let halfPair = '';
  for await (const piece of pieces) {
    const text = halfPair + decoder.write(piece);
    halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield Buffer.from(halfPair ? text.slice(0, -1) : text);
  }
  yield Buffer.from(decoder.end() ?? '');
}

/** A file may be ASCII for megabytes before its first accent, or be joined from files in two encodings. */
async function* mendUtf8(
  pieces: AsyncIterable<Buffer> | Iterable<Buffer>,
  onStrayLine: (codePage: string) => void,
): AsyncGenerator<Buffer> {
  let codePage: string | undefined;
  const mend = (block: Buffer): Buffer => {
    if (isUtf8(block)) return block;
    const lines = block
      .toString('latin1')
      .split(/(?<=\n)/)
      .map((line) => Buffer.from(line, 'latin1'));
    const foreign = lines.filter((line) => !isMostlyUtf8(line));
    const page = foreign.length === 0 ? 'windows-1252' : (codePage ??= guessCodePage(Buffer.concat(foreign)));
    onStrayLine(page);
    return Buffer.concat(
      lines.map((line) =>
        isUtf8(line) ? line : Buffer.from(isMostlyUtf8(line) ? mendStrayBytes(line) : iconv.decode(line, page)),
      ),
    );
  };

  let held: Buffer = Buffer.alloc(0);
  for await (const piece of pieces) {
    const block = held.length === 0 ? piece : Buffer.concat([held, piece]);
    const lineEnd = block.lastIndexOf(newline) + 1;
    const end = block.length - lineEnd > longestHeldLine ? characterEnd(block) : lineEnd;
    held = block.subarray(end);
    yield mend(block.subarray(0, end));
  }
  // A file that was cut inside a character is still UTF-8.
  const whole = held.subarray(0, characterEnd(held));
  const cutInside =
    !isUtf8(held) && isUtf8(whole) && (whole.some((byte) => byte > 0x7f) || held.length - whole.length > 1);
  yield cutInside ? whole : mend(held);
}

/** Where the last character starts, if it takes several bytes and so may be incomplete. */
function characterEnd(block: Buffer): number {
  for (let at = block.length - 1; at >= Math.max(0, block.length - 4) && block[at]! > 0x7f; at--) {
    if (block[at]! >= 0xc0) return at;
  }
  return block.length;
}

/** Keeps a line's UTF-8, and reads each byte that is no part of it as a Western letter. */
function mendStrayBytes(line: Buffer): string {
  return line
    .toString('latin1')
    .replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g, (found) => {
      const bytes = Buffer.from(found, 'latin1');
      return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
    });
}
