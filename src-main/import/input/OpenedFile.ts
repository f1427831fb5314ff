import iconv from 'iconv-lite';
import { FragError } from '../../api/FragError.js';
import { describeBytes, limits, OverLimit } from '../limits.js';
import { compressedExtension, type Compression, decompress, detectCompression } from './decompress.js';
import { detectEncoding, type Encoding } from './detectEncoding.js';
import { type ByteSource, CutShort, type InputFile, takeStart } from './InputFile.js';
import { toUtf8 } from './toUtf8.js';
import { isZip } from './zipEntries.js';

const sampleBytes = 128 * 1024;

/** Hears how a file's reading goes. */
export interface StreamObserver {
  onStoredBytes(bytes: number): void;
  /** Called before each piece of content is handed on. It may throw to stop the reading. */
  onContent(bytes: number): void;
  onStrayEncoding(codePage: string): void;
}

export const unobserved: StreamObserver = { onStoredBytes() {}, onContent() {}, onStrayEncoding() {} };

/** A file whose compression and encoding are known, with a sample of its start. It can be read any number of times. */
export class OpenedFile {
  /** The first bytes, unpacked but not decoded. */
  magic: Buffer = Buffer.alloc(0);
  /** The start of a text file; empty for a binary one. */
  sample = '';
  /** The sample is the whole file. */
  sampleIsWhole = false;
  /** Null for a binary file. */
  encoding: Encoding | null = null;
  private codec: Compression | null = null;
  private carriageReturns = false;

  private constructor(private readonly input: InputFile) {}

  static async open(input: InputFile, encoding: string | undefined): Promise<OpenedFile> {
    if (encoding !== undefined && !iconv.encodingExists(encoding)) {
      throw new FragError(
        'invalid-input',
        `"${String(encoding)}" is not a known encoding. Try utf-8, utf-16le or windows-1252.`,
      );
    }
    const file = new OpenedFile(input);
    file.codec = detectCompression(
      (
        await takeStart(
          input.read(() => {}),
          10,
        )
      ).start,
    );
    const { start, whole, damage } = await takeStart(file.content(unobserved), sampleBytes);
    if (damage && start.length === 0) throw new FragError('bad-file', `${input.name}: ${damage}. Download it again.`);
    file.magic = Buffer.from(start.subarray(0, 512));
    file.sampleIsWhole = whole;
    if (isZip(start) || file.isParquet) return file;

    // A cut may fall inside a character.
    const sound = damage && start.includes('\n') ? start.subarray(0, start.lastIndexOf('\n') + 1) : start;
    const detected = encoding === undefined ? detectEncoding(sound) : { name: encoding.toLowerCase(), guessed: false };
    let sample = '';
    for await (const piece of toUtf8([start], { encoding: detected.name, carriageReturns: false }, () => {}))
      sample += piece.toString();
    if (looksBinary(sample, detected)) return file;
    file.encoding = detected;
    file.carriageReturns =
      /\r[^\n]/.test(sample) && !/^[^\r]*\n|\r\n/.test(sample) && sample.split('\r').length > sample.split('\n').length;
    file.sample = file.carriageReturns ? sample.replaceAll('\r', '\n') : sample;
    return file;
  }

  get name(): string {
    return this.input.name;
  }

  get bytes(): number {
    return this.input.bytes;
  }

  /** In lower case, and from under any compression's own. */
  get extension(): string {
    return /\.(\w+)$/.exec(this.name.toLowerCase().replace(compressedExtension, ''))?.[1] ?? '';
  }

  get compression(): string | null {
    return this.codec ?? this.input.archive ?? null;
  }

  get isParquet(): boolean {
    return this.magic.toString('latin1', 0, 4) === 'PAR1' && this.magic.some((byte) => byte < 9);
  }

  /** The sample's whole lines that are not blank. */
  sampleLines(): string[] {
    const lines = this.sample.split('\n');
    if (!this.sampleIsWhole) lines.pop();
    return lines.map((line) => line.trim()).filter((line) => line !== '');
  }

  text(observer: StreamObserver): AsyncIterable<Buffer> {
    const form = { encoding: this.encoding?.name ?? 'utf-8', carriageReturns: this.carriageReturns };
    return toUtf8(this.content(observer), form, (codePage) => observer.onStrayEncoding(codePage));
  }

  /** For formats that are read from their end. */
  async seekable(): Promise<ByteSource> {
    if (this.input.path !== null && this.codec === null) return this.input.path;
    const { start, whole, damage } = await takeStart(this.content(unobserved), limits.unpackedBytes);
    if (damage) throw new CutShort(damage);
    if (!whole) throw new OverLimit(`it unpacks to over ${describeBytes(limits.unpackedBytes)}. Unpack it first`);
    return start;
  }

  private async *content(observer: StreamObserver): AsyncGenerator<Buffer> {
    const stored = this.input.read((bytes) => observer.onStoredBytes(bytes));
    for await (const piece of this.codec ? decompress(stored, this.codec) : stored) {
      observer.onContent(piece.length);
      yield piece;
    }
  }
}

/** Names may hold control characters, so only a thick spread of them, from the first line on, rules text out. */
function looksBinary(sample: string, { guessed }: Encoding): boolean {
  const start = sample.slice(0, 4096);
  if (!guessed && /^(\P{Cc}|[\t\r])+\n|^[<_]\S+\s*<[^\s<>]+>/u.test(start)) return false;
  const controls = start.match(/[^\P{Cc}\t\n\r]/gu)?.length ?? 0;
  return controls > 8 && controls > start.length / 25;
}
