import { ZSTDDecoder } from 'zstddec/stream';
import { CutShort, cutOrDamaged } from './InputFile.js';

/** The reference decoder, as zstddec ships it. Addresses and sizes take four bytes, and errors are negative. */
interface Zstd {
  memory: { buffer: ArrayBuffer };
  malloc(bytes: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

/** Node has this global, but only the browser's type library declares it. */
declare const WebAssembly: { instantiate(module: object, imports: object): Promise<{ exports: Zstd }> };

const bufferBytes = 128 * 1024;
const windowTooLarge = -16;
let compiled: Promise<object> | undefined;

/** The package's own loop takes no asynchronous input and never ends on damaged data, so only its module is used. */
function compile(): Promise<object> {
  return new Promise((resolve, reject) => {
    const decoder = new ZSTDDecoder();
    decoder._init = ({ module }) => resolve(module);
    decoder.init().catch(reject);
  });
}

export async function* unzstd(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  // With an instance for each stream, nothing has to be freed.
  const imports = { env: { emscripten_notify_memory_growth(): void {} } };
  const zstd = (await WebAssembly.instantiate(await (compiled ??= compile()), imports)).exports;
  const heap = (): Buffer => Buffer.from(zstd.memory.buffer);
  const context = zstd.ZSTD_createDCtx();
  // Each is the library's record of an address, a size and a position, with the bytes right after it.
  const [input, output] = [zstd.malloc(12 + bufferBytes), zstd.malloc(12 + bufferBytes)];
  const reset = (record: number, size: number): void =>
    new Uint32Array(zstd.memory.buffer, record, 3).set([record + 12, size, 0]);
  const positionIn = (record: number): number => heap().readUInt32LE(record + 8);

  let awaited = 0;
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at += bufferBytes) {
      const size = piece.copy(heap(), input + 12, at, at + bufferBytes);
      reset(input, size);
      do {
        reset(output, bufferBytes);
        awaited = zstd.ZSTD_decompressStream(context, output, input);
        if (awaited === windowTooLarge) throw new CutShort('it was compressed with a window over 128 MB, the limit');
        if (awaited < 0) throw cutOrDamaged();
        if (positionIn(output) > 0) yield Buffer.copyBytesFrom(heap(), output + 12, positionIn(output));
      } while (positionIn(input) < size || (awaited > 0 && positionIn(output) === bufferBytes));
    }
  }
  if (awaited > 0) throw cutOrDamaged();
}
