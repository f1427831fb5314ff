import { FragError } from '../../api/FragError.js';
import type { StringColumn } from '../../store/GraphTables.js';
import { describeBytes, limits } from '../limits.js';
import { NumberColumn } from './NumberColumn.js';

// Below this length a loop is quicker than a call into native code.
const shortText = 80;

/** A growing list of strings, held as UTF-8 outside the JavaScript heap. */
export class TextColumn {
  bytes = Buffer.alloc(4096);
  words = viewOf(this.bytes);
  readonly offsets = new NumberColumn();
  private used = 0;

  constructor() {
    this.offsets.push(0);
  }

  get length(): number {
    return this.offsets.length - 1;
  }

  push(text: string): void {
    if (text !== '') {
      this.reserve(text.length * 3);
      this.used += writeUtf8(this.bytes, this.used, text);
    }
    this.offsets.push(this.used);
  }

  pushBytes(source: Buffer, start: number, end: number): void {
    this.reserve(end - start);
    const { bytes } = this;
    let used = this.used;
    if (end - start > shortText) used += source.copy(bytes, used, start, end);
    else for (let at = start; at < end; at++) bytes[used++] = source[at]!;
    this.offsets.push((this.used = used));
  }

  pushFrom(other: TextColumn, index: number): void {
    this.pushBytes(other.bytes, other.offsets.values[index]!, other.offsets.values[index + 1]!);
  }

  pop(): void {
    this.used = this.offsets.values[--this.offsets.length - 1]!;
  }

  text(index: number): string {
    return this.bytes.toString('utf8', this.offsets.values[index], this.offsets.values[index + 1]);
  }

  view(): StringColumn {
    return { bytes: this.bytes.subarray(0, this.used), offsets: this.offsets.view() };
  }

  private reserve(more: number): void {
    const needed = this.used + more;
    if (needed <= this.bytes.length) return;
    if (needed > limits.textBytes) {
      throw new FragError(
        'invalid-input',
        `The graph's ids or names take over ${describeBytes(limits.textBytes)}, the most that one graph holds. Import a part of it, or add it as a remote graph.`,
      );
    }
    const larger = Buffer.alloc(Math.min(Math.max(needed, this.bytes.length * 2), limits.textBytes));
    this.bytes.copy(larger, 0, 0, this.used);
    this.bytes = larger;
    this.words = viewOf(larger);
  }
}

/** Returns the number of bytes written. The target must have room for three bytes a character. */
export function writeUtf8(target: Buffer, offset: number, text: string): number {
  if (text.length > shortText) return target.write(text, offset);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) return target.write(text, offset);
    target[offset + at] = code;
  }
  return text.length;
}

export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
