import { crc32 } from 'node:zlib';
import { writeFileAtomic } from '../../runtime/writeFileAtomic.js';
import type { Snapshot } from './Snapshot.js';
import {
  aligned,
  preambleBytes,
  type Section,
  sectionsOf,
  snapshotFile,
  type SnapshotHeader,
} from './snapshotLayout.js';

const pieceBytes = 64 * 2 ** 20;

export async function writeSnapshot(folder: string, { contents, columns }: Snapshot): Promise<void> {
  const pieces: Uint8Array[] = [];
  let dataBytes = 0;
  const placed = new Map<object, Section>();
  const sections = sectionsOf(columns, (column) => {
    if (placed.has(column)) return placed.get(column)!;
    const { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT } = column.subarray(0, column.length);
    const section = { start: dataBytes, length: column.length, width: BYTES_PER_ELEMENT as Section['width'] };
    for (let done = 0; done < byteLength; done += pieceBytes) {
      pieces.push(new Uint8Array(buffer, byteOffset + done, Math.min(pieceBytes, byteLength - done)));
    }
    if (aligned(byteLength) > byteLength) pieces.push(new Uint8Array(aligned(byteLength) - byteLength));
    dataBytes += aligned(byteLength);
    placed.set(column, section);
    return section;
  });
  const dataCrc = pieces.reduce((crc, piece) => crc32(piece, crc), 0);

  const header = Buffer.from(JSON.stringify({ contents, sections, dataBytes, dataCrc } satisfies SnapshotHeader));
  const preamble = Buffer.alloc(preambleBytes);
  preamble.writeUInt32LE(header.length, 0);
  preamble.writeUInt32LE(crc32(header), 4);
  await writeFileAtomic(snapshotFile(folder), [preamble, header, ...pieces]);
}
