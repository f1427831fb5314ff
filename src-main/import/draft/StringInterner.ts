import { TextColumn, writeUtf8 } from './TextColumn.js';

/** Numbers strings in order of first sight. Unlike a `Map` it passes 2^24 entries, and takes bytes without decoding them. */
export class StringInterner {
  readonly texts = new TextColumn();
  /** Open addressing. Each slot is a hash, then the string's number plus one. */
  private slots = new Int32Array(2 * 1024);
  private scratch = Buffer.alloc(1024);

  get size(): number {
    return this.texts.length;
  }

  intern(text: string): number {
    const length = this.encode(text);
    return this.internBytes(this.scratch, 0, length);
  }

  /** The string's number, or -1. */
  find(text: string): number {
    const length = this.encode(text);
    return this.slots[this.slotOf(hashBytes(this.scratch, 0, length), this.scratch, 0, length) + 1]! - 1;
  }

  internBytes(source: Buffer, start: number, end: number): number {
    const hash = hashBytes(source, start, end);
    const slot = this.slotOf(hash, source, start, end);
    const known = this.slots[slot + 1]!;
    if (known !== 0) return known - 1;
    this.texts.pushBytes(source, start, end);
    const { size } = this;
    this.slots[slot] = hash;
    this.slots[slot + 1] = size;
    if (size * 3 > this.slots.length) this.grow();
    return size - 1;
  }

  private encode(text: string): number {
    if (text.length * 3 > this.scratch.length) this.scratch = Buffer.alloc(text.length * 3);
    return writeUtf8(this.scratch, 0, text);
  }

  /** The slot that holds these bytes, or the empty one where they belong. */
  private slotOf(hash: number, source: Buffer, start: number, end: number): number {
    const { slots } = this;
    const { bytes } = this.texts;
    const offsets = this.texts.offsets.values;
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1]!;
      if (entry === 0) return slot;
      if (slots[slot] !== hash) continue;
      let stored = offsets[entry - 1]!;
      if (offsets[entry]! - stored !== end - start) continue;
      let at = start;
      while (at < end && bytes[stored++] === source[at]) at++;
      if (at === end) return slot;
    }
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from]! << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from]!;
      slots[slot + 1] = old[from + 1]!;
    }
    this.slots = slots;
  }
}

function hashBytes(source: Buffer, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = source[at]! | (source[at + 1]! << 8) | (source[at + 2]! << 16) | (source[at + 3]! << 24);
    hash = Math.imul(hash ^ word, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ source[at]!, 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}
