import { limits, recordTooLong } from '../limits.js';
import { newline } from './bytes.js';

/** Regroups text into blocks of whole lines. The last may lack its line end. */
export async function* lineBlocks(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let heldBytes = 0;
  for await (const piece of pieces) {
    const end = piece.lastIndexOf(newline) + 1;
    if (end > 0) {
      yield heldBytes === 0 ? piece.subarray(0, end) : Buffer.concat([...held, piece.subarray(0, end)]);
      held = [];
      heldBytes = 0;
    }
    held.push(piece.subarray(end));
    heldBytes += piece.length - end;
    if (heldBytes > limits.recordBytes) throw recordTooLong();
  }
  if (heldBytes > 0) yield Buffer.concat(held);
}
