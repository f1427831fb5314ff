import { type FileHandle, open } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { systemCode, unlessMissing } from '../../runtime/storageError.js';
import { preambleBytes, snapshotFile, type SnapshotHeader } from './snapshotLayout.js';

/** Small enough that checking one takes a few milliseconds of the thread. */
const chunkBytes = 4 * 2 ** 20;

/** An open snapshot file. Whatever finds it missing or damaged returns null or false, for the caller to rebuild it. */
export class SnapshotFile {
  private constructor(
    private readonly handle: FileHandle,
    readonly header: SnapshotHeader,
    /** Where the columns start. */
    readonly dataStart: number,
  ) {}

  static async open(folder: string): Promise<SnapshotFile | null> {
    const handle = await unlessMissing(open(snapshotFile(folder)));
    if (handle === null) return null;
    let file: SnapshotFile | null = null;
    try {
      file = await SnapshotFile.readHeader(handle);
    } finally {
      if (file === null) await handle.close();
    }
    return file;
  }

  private static async readHeader(handle: FileHandle): Promise<SnapshotFile | null> {
    const { size } = await handle.stat();
    const preamble = Buffer.alloc(preambleBytes);
    if (!(await readExactly(handle, preamble, 0))) return null;
    const dataStart = preambleBytes + preamble.readUInt32LE(0);
    if (dataStart === preambleBytes || dataStart > size) return null;
    const text = Buffer.alloc(dataStart - preambleBytes);
    if (!(await readExactly(handle, text, preambleBytes)) || crc32(text) !== preamble.readUInt32LE(4)) return null;
    const header = JSON.parse(text.toString()) as SnapshotHeader;
    return size === dataStart + header.dataBytes ? new SnapshotFile(handle, header, dataStart) : null;
  }

  get descriptor(): number {
    return this.handle.fd;
  }

  /** The columns, in memory that threads can share. */
  async load(): Promise<SharedArrayBuffer | null> {
    const memory = new SharedArrayBuffer(this.header.dataBytes);
    return (await this.readChunks((start, length) => new Uint8Array(memory, start, length))) ? memory : null;
  }

  /** Checks the columns without keeping them. */
  isIntact(): Promise<boolean> {
    const scratch = [new Uint8Array(chunkBytes), new Uint8Array(chunkBytes)];
    return this.readChunks((start, length) => scratch[(start / chunkBytes) % 2]!.subarray(0, length));
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  /** Reads the next chunk while it checks this one. */
  private async readChunks(chunkAt: (start: number, length: number) => Uint8Array): Promise<boolean> {
    const { dataBytes, dataCrc } = this.header;
    const read = async (start: number): Promise<Uint8Array | null> => {
      if (start >= dataBytes) return null;
      const chunk = chunkAt(start, Math.min(chunkBytes, dataBytes - start));
      return (await readExactly(this.handle, chunk, this.dataStart + start)) ? chunk : null;
    };
    let crc = 0;
    let next = read(0);
    for (let start = 0; start < dataBytes; start += chunkBytes) {
      const chunk = await next;
      if (chunk === null) return false;
      next = read(start + chunkBytes);
      crc = crc32(chunk, crc);
    }
    return crc === dataCrc;
  }
}

async function readExactly(handle: FileHandle, into: Uint8Array, position: number): Promise<boolean> {
  try {
    for (let done = 0; done < into.length;) {
      const { bytesRead } = await handle.read(into, done, into.length - done, position + done);
      if (bytesRead === 0) return false;
      done += bytesRead;
    }
    return true;
  } catch (error) {
    // A bad sector is damage like any other.
    if (systemCode(error) === 'EIO') return false;
    throw error;
  }
}
