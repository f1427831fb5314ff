import type { Duplex } from 'node:stream';
import { createGunzip, createInflateRaw } from 'node:zlib';
import unbzip2 from 'unbzip2-stream';
import { cutOrDamaged } from './InputFile.js';

export type Compression = 'gzip' | 'bzip2' | 'xz' | 'zstd' | 'deflate';

export const compressedExtension = /\.(gz|gzip|bz2|xz|zst|zstd)$/;

// Deflate expands at most a thousandfold, so this bounds what is held at once.
const sliceBytes = 32 * 1024;

export function detectCompression(start: Buffer): Compression | null {
  if (start[0] === 0x1f && start[1] === 0x8b) return 'gzip';
  const hex = start.toString('hex', 0, 6);
  if (hex === 'fd377a585a00') return 'xz';
  // The parallel compressor starts with a frame that is to be skipped.
  if (/^28b52ffd|^502a4d180400/.test(hex)) return 'zstd';
  return /^BZh[1-9](1AY&SY|\x17rE8P)/.test(start.toString('latin1', 0, 10)) ? 'bzip2' : null; // eslint-disable-line no-control-regex
}

/** Gives everything that could be unpacked before it reports damage, which piping the streams would not. */
export async function* decompress(pieces: AsyncIterable<Buffer>, compression: Compression): AsyncGenerator<Buffer> {
  if (compression === 'xz') yield* (await import('./unxz.js')).unxz(pieces);
  else if (compression === 'zstd') yield* (await import('./unzstd.js')).unzstd(pieces);
  else yield* throughStream(pieces, compression);
}

async function* throughStream(pieces: AsyncIterable<Buffer>, compression: Compression): AsyncGenerator<Buffer> {
  const options = { chunkSize: 256 * 1024 };
  const stream: Duplex =
    compression === 'bzip2' ? unbzip2() : compression === 'gzip' ? createGunzip(options) : createInflateRaw(options);
  const ready: Buffer[] = [];
  let stopped: 'ended' | 'failed' | null = null;
  let wake = (): void => {};
  const stop = (how: typeof stopped): void => {
    stopped ??= how;
    wake();
  };
  stream.on('data', (piece: Buffer) => ready.push(piece));
  stream.on('error', () => stop('failed'));
  stream.on('end', () => stop('ended'));
  const step = (start: () => void): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
      if (stopped) resolve();
      else start();
    });

  try {
    for await (const piece of pieces) {
      for (let at = 0; at < piece.length && !stopped; at += sliceBytes) {
        await step(() => {
          stream.write(piece.subarray(at, at + sliceBytes), () => wake());
          // The bzip2 stream works at once, and never calls back.
          if (compression === 'bzip2') wake();
        });
        yield* ready.splice(0);
      }
      if (stopped) break;
    }
    await step(() => stream.end());
    yield* ready.splice(0);
    if (stopped === 'failed') throw cutOrDamaged();
  } finally {
    stream.destroy();
  }
}
