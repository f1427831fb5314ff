import * as ascii from '../../input/bytes.js';
import { limits, nestedTooDeep, recordTooLong } from '../../limits.js';

const { backslash, byteClass, closeBrace, closeBracket, newline, openBrace, openBracket, quote } = ascii;

/** The keys from the top down to a value; null for a place in an array. */
export type JsonPath = (string | null)[];

export interface JsonListener {
  /** Whether to go into an array or object and take its members one by one. Otherwise it is one record. */
  descends(path: JsonPath, isArray: boolean): boolean;
  record(value: unknown, path: JsonPath, line: number): void;
  fault(line: number, reason: string): void;
}

const separators = byteClass(/[ \t\r,:]/);
const commentStarts = byteClass(/[/#`]/);
const scalarEnds = byteClass(/[\s,:[\]{}"]/);

/** Cuts a stream of JSON into records for `JSON.parse`, so that a file of any size is read and a bad record costs only itself. */
export class JsonSplitter {
  line = 1;
  private readonly path: JsonPath = [];
  /** For each open container: an array, or an object and which of the two comes next in it. */
  private readonly expecting: ('item' | 'key' | 'value')[] = [];
  private pieces: Buffer[] | null = null;
  private recordBytes = 0;
  private recordLine = 0;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private inComment = false;

  constructor(
    private readonly listener: JsonListener,
    /** No record runs past its line's end, so reading goes on there after any fault. */
    private readonly oneRecordALine: boolean,
  ) {}

  write(piece: Buffer): void {
    let at = this.pieces ? this.scanRecord(piece, 0, 0) : 0;
    while (at < piece.length) {
      const byte = piece[at]!;
      const opens = byte === openBrace || byte === openBracket;
      if (byte === newline) {
        this.line++;
        this.inComment = false;
      } else if (this.inComment || commentStarts[byte] === 1) {
        this.inComment = true;
      } else if (byte === closeBrace || byte === closeBracket) {
        this.leave();
      } else if (opens && this.expecting.at(-1) !== 'key' && this.listener.descends(this.path, byte === openBracket)) {
        if (this.path.push(null) > limits.nesting) throw nestedTooDeep();
        this.expecting.push(byte === openBracket ? 'item' : 'key');
      } else if (separators[byte] === 0) {
        this.pieces = [];
        this.recordBytes = 0;
        this.recordLine = this.line;
        this.depth = opens ? 1 : 0;
        this.inString = byte === quote;
        this.escaped = false;
        at = this.scanRecord(piece, at, at + 1);
        continue;
      }
      at++;
    }
  }

  end(): void {
    if (this.pieces && this.depth === 0 && !this.inString && this.path.length === 0) this.finishRecord();
    else if (this.pieces) this.listener.fault(this.recordLine, 'the file is cut off in the middle of a record');
    else if (this.path.length > 0) this.listener.fault(this.line, 'the file is cut off before its closing bracket');
  }

  /** Returns where the record ends, or the piece's length if it goes on. */
  private scanRecord(piece: Buffer, start: number, from: number): number {
    let { depth, inString, escaped } = this;
    let at = from;
    let ended = false;
    for (; at < piece.length && !ended; at++) {
      const byte = piece[at]!;
      if (depth === 0 && !inString) {
        if (scalarEnds[byte] === 0 || byte > 0x7f) continue;
        ended = true;
        at--;
      } else if (byte === newline) {
        // No string holds a line end, so one that seems to has lost its closing mark.
        inString = escaped = false;
        ended = this.oneRecordALine || depth === 0;
        this.line++;
      } else if (inString) {
        if (escaped) escaped = false;
        else if (byte === backslash) escaped = true;
        else if (byte === quote) {
          inString = false;
          ended = depth === 0;
        }
      } else if (byte === quote) {
        inString = true;
      } else if (byte === openBrace || byte === openBracket) {
        if (++depth > limits.nesting) throw nestedTooDeep();
      } else if (byte === closeBrace || byte === closeBracket) {
        ended = --depth === 0;
      }
    }
    this.depth = depth;
    this.inString = inString;
    this.escaped = escaped;
    this.pieces!.push(piece.subarray(start, at));
    this.recordBytes += at - start;
    if (this.recordBytes > limits.recordBytes) throw recordTooLong();
    if (ended) this.finishRecord();
    return at;
  }

  private finishRecord(): void {
    const pieces = this.pieces!;
    this.pieces = null;
    const value = parseRecord((pieces.length === 1 ? pieces[0]! : Buffer.concat(pieces)).toString());
    const last = this.expecting.length - 1;
    if (this.expecting[last] === 'key' && typeof value === 'string') {
      this.path[last] = value;
      this.expecting[last] = 'value';
      return;
    }
    if (value === undefined || this.expecting[last] === 'key')
      this.listener.fault(this.recordLine, 'this is not valid JSON');
    else this.listener.record(value, this.path, this.recordLine);
    this.valueEnded();
  }

  private leave(): void {
    this.path.pop();
    this.expecting.pop();
    this.valueEnded();
  }

  private valueEnded(): void {
    if (this.expecting.at(-1) === 'value') this.expecting[this.expecting.length - 1] = 'key';
  }
}

// A string, which must be stepped over, or something that `JSON.parse` would refuse or round.
const mendable = /"(?:[^"\\]|\\.)*"|-?Infinity|NaN|,\s*(?=[\]}])|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

/** Gives undefined for bad JSON. Python's NaN and a trailing comma are let pass, and a long id keeps all its digits. */
function parseRecord(text: string): unknown {
  const mend = (): string =>
    text.replace(mendable, (found) =>
      found.startsWith('"') ? found : found.startsWith(',') ? '' : /\d$/.test(found) ? `"${found}"` : 'null',
    );
  try {
    return JSON.parse(/[:,[]\s*-?\d{16,}\s*[,\]}]/.test(text) ? mend() : text);
  } catch {
    try {
      return JSON.parse(mend());
    } catch {
      return undefined;
    }
  }
}
