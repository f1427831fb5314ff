import { setImmediate } from 'node:timers/promises';
import { untilAborted } from '../runtime/untilAborted.js';

const pieceLength = 1 << 16;

/** Sends an export in pieces, at the reader's pace, and lets other calls run between them. */
export async function sendText(
  texts: Iterable<string>,
  { emit, signal }: { emit: (piece: { text: string }) => unknown; signal: AbortSignal },
): Promise<void> {
  const send = async (text: string): Promise<void> => {
    await untilAborted(Promise.all([emit({ text }), setImmediate()]), signal);
  };
  let piece = '';
  for (const text of texts) {
    piece += text;
    // An empty text is a producer's offer to pause in a long stretch that has no output.
    if (text === '') await untilAborted(setImmediate(), signal);
    if (piece.length < pieceLength) continue;
    await send(piece);
    piece = '';
  }
  if (piece !== '') await send(piece);
}
