import { randomUUID } from 'node:crypto';
import { closeSync, fdatasync, fstatSync, openSync, read, readSync, write } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { fileStamp } from '../../runtime/fileStamp.js';
import { storageError, systemCode } from '../../runtime/storageError.js';
import { newerVersionError } from '../../runtime/VersionedFile.js';
import { flushPath } from '../../runtime/writeFileAtomic.js';
import { graphGoneError } from './graphGoneError.js';

const readAt = promisify(read);
const writeAt = promisify(write);
const flush = promisify(fdatasync);

const newline = 0x0a;
const headerBytes = 128;
const blockBytes = 1 << 18;

export interface LogPlace {
  offset: number;
  length: number;
}

/** Builds the state that a log's records add up to. */
export interface LogReader {
  /** The log was removed or replaced: forget everything. */
  reset(): void;
  /** False for a record that makes no sense. */
  apply(record: object, place: LogPlace): boolean;
}

function parseRecord(line: string): object | null {
  try {
    const value: unknown = JSON.parse(line);
    return typeof value === 'object' ? value : null;
  } catch {
    return null;
  }
}

/**
 * One JSON record a line, under a header line with the format's number. Processes share it without a lock: each append
 * is one write at the file's end, and starts on a new line, so a torn line never swallows the record after it.
 */
export class AppendLog {
  private header = '';
  private offset = 0;
  private stamp = '';
  private reading: Promise<unknown> = Promise.resolve();
  private skipped = 0;

  constructor(
    readonly path: string,
    private readonly format: number,
    private readonly reader: LogReader,
  ) {}

  /** Torn or damaged lines seen so far. They are passed over and left in the file. */
  get unreadableLines(): number {
    return this.skipped;
  }

  /** Settles once the records are on the disk. */
  async append(records: readonly object[]): Promise<void> {
    if (records.length === 0) return;
    await this.withFile('a+', async (file, header) => {
      const lines = header === '' ? [{ format: this.format, log: randomUUID() }, ...records] : records;
      const text = `${header === '' ? '' : '\n'}${lines.map((line) => JSON.stringify(line)).join('\n')}\n`;
      await this.writeWhole(file, Buffer.from(text), null);
      await flush(file);
      if (header === '') await flushPath(dirname(this.path), 'folder');
    });
  }

  /** Gives the reader whatever any process has appended since the last time. */
  catchUp(): Promise<void> {
    const result = this.reading.then(() => this.readNewLines());
    this.reading = result.catch(() => {});
    return result;
  }

  /** Null when the record has been erased. */
  recordAt({ offset, length }: LogPlace): Promise<object | null> {
    return this.withFile('r', async (file) => {
      const { buffer, bytesRead } = await readAt(file, Buffer.allocUnsafe(length), 0, length, offset);
      return parseRecord(buffer.toString('utf8', 0, bytesRead));
    });
  }

  /** Blanks records where they lie, which needs no free space and cannot disturb another process's append. */
  async erase(places: readonly LogPlace[]): Promise<void> {
    await this.withFile('r+', async (file, header) => {
      if (header !== this.header) return;
      for (const { offset, length } of places) await this.writeWhole(file, Buffer.alloc(length, ' '), offset);
      await flush(file);
    });
  }

  async remove(): Promise<void> {
    await this.withFile('r+', async () => {
      await rm(this.path, { force: true });
      await flushPath(dirname(this.path), 'folder');
    });
  }

  private async writeWhole(file: number, bytes: Buffer, position: number | null): Promise<void> {
    const { bytesWritten } = await writeAt(file, bytes, 0, bytes.length, position);
    // The rest cannot follow in a second write, as another process's record may come between.
    if (bytesWritten < bytes.length) throw Object.assign(new Error('Short write'), { code: 'ENOSPC' });
  }

  private async readNewLines(): Promise<void> {
    const stamp = fileStamp(this.path);
    if (stamp === this.stamp) return;
    const found = await this.withFile('r', async (file, header) => {
      const { size } = fstatSync(file);
      if (header !== this.header || size < this.offset) this.restart(header);
      await this.readLines(file, size);
      return true;
    });
    if (!found) this.restart('');
    this.stamp = stamp;
  }

  private restart(header: string): void {
    this.header = header;
    this.offset = 0;
    this.skipped = 0;
    this.reader.reset();
  }

  /** Stops before an unfinished last line, which another process may still be writing. */
  private async readLines(file: number, size: number): Promise<void> {
    for (let wanted = blockBytes; this.offset < size;) {
      const length = Math.min(wanted, size - this.offset);
      const { buffer, bytesRead } = await readAt(file, Buffer.allocUnsafe(length), 0, length, this.offset);
      const block = buffer.subarray(0, bytesRead);
      let start = 0;
      for (let end; (end = block.indexOf(newline, start)) >= 0; start = end + 1) {
        this.takeLine(block.toString('utf8', start, end), { offset: this.offset + start, length: end - start });
      }
      if (start === 0 && bytesRead < wanted) return;
      wanted = start === 0 ? wanted * 2 : blockBytes;
      this.offset += start;
    }
  }

  private takeLine(line: string, place: LogPlace): void {
    if (line.trim() === '') return;
    const record = parseRecord(line);
    if (record && 'format' in record) this.checkFormat(record.format);
    else if (!record || !this.reader.apply(record, place)) this.skipped++;
  }

  private checkFormat(format: unknown): void {
    if (Number(format) > this.format) throw newerVersionError(this.path);
  }

  /** Null when there is no log. Opening it and reading its header take less time than a trip through the thread pool. */
  private async withFile<Result>(
    flags: 'r' | 'r+' | 'a+',
    work: (file: number, header: string) => Promise<Result>,
  ): Promise<Result | null> {
    let file: number | undefined;
    try {
      file = openSync(this.path, flags);
      const start = Buffer.allocUnsafe(headerBytes);
      const header = start.toString('utf8', 0, readSync(file, start, 0, headerBytes, 0)).match(/^.*\n?/)![0];
      this.checkFormat(/^\W*format"\s*:\s*(\d+)/.exec(header)?.[1]);
      return await work(file, header);
    } catch (error) {
      if (systemCode(error) !== 'ENOENT') throw storageError(error, `${flags === 'r' ? 'read' : 'write'} ${this.path}`);
      if (flags === 'a+') throw graphGoneError();
      return null;
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }
}
