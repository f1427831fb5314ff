import xz from 'xz-decompress';
import { cutOrDamaged } from './InputFile.js';

const header = Buffer.from('fd377a585a00', 'hex');
// Enough to see a footer, its usual padding and the next header together.
const overlap = 4096;

/** The decoder stops without a word at the end of the first stream, so joined streams are fed to it one by one. */
export async function* unxz(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const source = markStreamStarts(pieces);
  let more = true;
  async function* oneStream(): AsyncGenerator<Buffer> {
    for (;;) {
      const { done, value } = await source.next();
      if (done) more = false;
      if (done || value === null) return;
      yield value;
    }
  }
  try {
    while (more) {
      const stream = oneStream();
      yield* decodeStream(stream);
      while (!(await stream.next()).done);
    }
  } finally {
    await source.return(undefined);
  }
}

/** The same bytes, with null before each stream but the first. */
async function* markStreamStarts(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer | null> {
  let held: Buffer = Buffer.alloc(0);
  for await (const piece of pieces) {
    held = Buffer.concat([held, piece]);
    for (let at = held.indexOf(header, 1); at > 0; at = held.indexOf(header, at + 1)) {
      if (!endsStream(held.subarray(0, at))) continue;
      yield* [held.subarray(0, at), null];
      held = held.subarray(at);
      at = 0;
    }
    if (held.length <= overlap) continue;
    yield held.subarray(0, -overlap);
    held = held.subarray(-overlap);
  }
  yield held;
  if (!endsStream(held)) throw cutOrDamaged();
}

/** Zeros may pad a stream after its footer. */
function endsStream(bytes: Buffer): boolean {
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
  return end === 0 || bytes.toString('latin1', end - 2, end) === 'YZ';
}

async function* decodeStream(pieces: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  let readError: unknown;
  const input = new ReadableStream<Uint8Array>(
    {
      async pull(controller): Promise<void> {
        const next = await pieces.next().catch((error: unknown) => {
          throw (readError = error);
        });
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
    },
    { highWaterMark: 0 },
  );
  // The library lets one stream at a time use its one module, but an archive stays open while its members are read.
  // So each stream gets a module of its own, which also frees its memory without being told.
  Object.assign(xz.XzReadableStream, {
    _contextMutex: { acquire() {}, release() {} },
    _moduleInstance: undefined,
    _moduleInstancePromise: undefined,
  });
  const output = new xz.XzReadableStream(input).getReader();
  for (;;) {
    const { done, value } = await output.read().catch(() => {
      throw readError ?? cutOrDamaged();
    });
    if (done) return;
    if (value.length > 0) yield Buffer.from(value.buffer, value.byteOffset, value.length);
  }
}
