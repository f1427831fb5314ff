import { createReadStream } from 'node:fs';

/** A file on disk or in an archive, before anything is known of its content. */
export interface InputFile {
  /** As reports show it: relative to what the user picked. */
  name: string;
  /** As stored. Progress is counted in these. */
  bytes: number;
  /** The user named this very file, so it is an error if it cannot be read. */
  picked: boolean;
  /** Null inside an archive. */
  path: string | null;
  /** The kind of archive that holds it. */
  archive?: string;
  read(onStoredBytes: (bytes: number) => void): AsyncIterable<Buffer>;
}

/** A file's bytes stop making sense before its end. What came before is good. */
export class CutShort extends Error {}

export function cutOrDamaged(): CutShort {
  return new CutShort('the compressed data is cut off or damaged');
}

/** A file's path, or its content. */
export type ByteSource = string | Buffer;

const pieceBytes = 256 * 1024;

export async function* readRange(
  source: ByteSource,
  start: number,
  length: number,
  onBytes: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  if (length === 0) return;
  const pieces: AsyncIterable<Buffer> | Buffer[] =
    typeof source === 'string'
      ? createReadStream(source, { start, end: start + length - 1, highWaterMark: pieceBytes })
      : [source.subarray(start, start + length)];
  for await (const piece of pieces) {
    onBytes(piece.length);
    yield piece;
  }
}

export async function takeStart(
  pieces: AsyncIterable<Buffer>,
  bytes: number,
): Promise<{ start: Buffer; whole: boolean; damage?: string }> {
  const taken: Buffer[] = [];
  let length = 0;
  try {
    for await (const piece of pieces) {
      taken.push(piece);
      length += piece.length;
      if (length > bytes) return { start: Buffer.concat(taken, bytes), whole: false };
    }
  } catch (error) {
    if (!(error instanceof CutShort)) throw error;
    return { start: Buffer.concat(taken), whole: false, damage: error.message };
  }
  return { start: Buffer.concat(taken), whole: true };
}
