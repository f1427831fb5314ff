import type { Writable } from 'node:stream';

/** Resolves once the stream can take more, or has closed: its owner hears of errors from the stream itself. */
export function writeText(stream: Writable, text: string): Promise<void> {
  return new Promise((resolve) => {
    if (stream.destroyed || stream.write(text)) return resolve();
    const done = (): void => {
      stream.off('drain', done).off('close', done);
      resolve();
    };
    stream.on('drain', done).on('close', done);
  });
}
