import { type FileHandle, open } from 'node:fs/promises';
import { basename } from 'node:path';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { FragError } from '../../api/FragError.js';

const otherFormats: Record<string, string> = {
  PAR1: 'a Parquet file',
  'PK\x03\x04': 'a zip archive or a spreadsheet',
};

/** Thrown after all the text before the bad bytes has been given, so that the reader knows their line. */
export class EncodingError extends Error {}

type Decoder = InstanceType<typeof TextDecoder>;

function* decode(decoder: Decoder, bytes: Buffer): Generator<string> {
  let text: string;
  try {
    text = decoder.decode(bytes, { stream: true });
  } catch {
    yield new TextDecoder(decoder.encoding).decode(bytes).split('\ufffd')[0]!;
    throw new EncodingError();
  }
  yield text;
}

function encodingOf(head: Buffer, path: string): string {
  const format = otherFormats[head.toString('latin1', 0, 4)];
  if (format) throw new FragError('bad-file', `${basename(path)} is ${format}. Save the questions as JSON Lines.`);
  // JSON opens with an ASCII character, so UTF-16 shows by its zero byte even without a byte-order mark.
  if ((head[0] === 0xff && head[1] === 0xfe) || head[1] === 0) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || head[0] === 0) return 'utf-16be';
  return 'utf-8';
}

async function bytesOf(file: FileHandle): Promise<Readable> {
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
  const bytes = file.createReadStream({ start: 0, autoClose: false, highWaterMark: 1 << 18 });
  return buffer[0] === 0x1f && buffer[1] === 0x8b ? pipeline(bytes, createGunzip(), () => undefined) : bytes;
}

function explain(error: unknown, path: string): Error {
  if (error instanceof FragError || error instanceof EncodingError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return new FragError('not-found', `${path} does not exist. Check the path.`);
  if (code === 'EISDIR') return new FragError('bad-file', `${path} is a folder. Name a question file.`);
  return new FragError('bad-file', `${path} cannot be read: ${message}.`, { cause: error });
}

/** Streams a JSON file's text in pieces. It may be UTF-8 or UTF-16, plain or gzipped. */
export async function* readText(path: string): AsyncGenerator<string> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    let decoder: Decoder | undefined;
    for await (const bytes of (await bytesOf(file)) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(encodingOf(bytes, path), { fatal: true });
      yield* decode(decoder, bytes);
    }
  } catch (error) {
    throw explain(error, path);
  } finally {
    await file?.close();
  }
}
