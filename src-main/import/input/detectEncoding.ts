import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { guessCodePage, windowsSuperset } from './guessCodePage.js';

export interface Encoding {
  name: string;
  /** Nothing in the file says so: it is the likeliest of several code pages. */
  guessed: boolean;
}

const marks: [string, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

export function detectEncoding(sample: Buffer): Encoding {
  const marked = marks.find(([, mark]) => mark.every((byte, at) => sample[at] === byte))?.[0] ?? unmarkedUtf16(sample);
  if (marked) return { name: marked, guessed: false };
  if (isMostlyUtf8(sample) && /[\x80-\xff]/.test(sample.toString('latin1'))) return { name: 'utf-8', guessed: false };

  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/
    .exec(sample.toString('latin1', 0, 200))?.[1]
    ?.toLowerCase();
  if (declared && !declared.startsWith('utf') && iconv.encodingExists(declared)) {
    return { name: windowsSuperset(declared), guessed: false };
  }
  return isMostlyUtf8(sample) ? { name: 'utf-8', guessed: false } : { name: guessCodePage(sample), guessed: true };
}

/** Delimiters and line ends are ASCII in any language, so UTF-16 has zeros at every other place. */
function unmarkedUtf16(sample: Buffer): string | null {
  const length = Math.min(sample.length, 2048);
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (sample[at] === 0) zeros[at % 2]!++;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < Math.max(3, length / 10) || Math.min(even, odd) * 8 > Math.max(even, odd)) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export function isMostlyUtf8(sample: Buffer): boolean {
  if (isUtf8(sample)) return true;
  // The sample may end inside a character.
  const text = sample.toString().replace(sample.length > 4096 ? /\ufffd$/ : /$^/, '');
  const bad = text.match(/\ufffd/g)?.length ?? 0;
  return (text.match(/[\u0080-\ufffc]/g)?.length ?? 0) >= 2 * bad;
}
