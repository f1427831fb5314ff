import { TextColumn, viewOf, writeUtf8 } from './TextColumn.js';

/** Numbers strings in order of first sight. Unlike a `Map` it passes 2^24 entries, and takes bytes without decoding them. */
export class StringInterner {
  readonly texts = new TextColumn();
  /** Open addressing. Each slot is a hash, then the string's number plus one. */
  private slots = new Int32Array(2 * 1024);
  private scratch = Buffer.alloc(1024);
  // IRIs share long beginnings, so bytes are hashed and compared four at a time, through these views.
  private scratchWords = viewOf(this.scratch);
  private lastSource: Buffer = this.scratch;
  private lastSourceWords = this.scratchWords;
  private hashes = new Int32Array(0);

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
    return this.slots[this.slotOf(this.hash(this.scratch, 0, length), this.scratch, 0, length) + 1]! - 1;
  }

  internBytes(source: Buffer, start: number, end: number): number {
    return this.internHashed(this.hash(source, start, end), source, start, end);
  }

  /**
   * Interns `count` strings, each given by its start and end in `ranges`. A look-up waits for memory three times in a
   * row; touching each of those places for all strings first lets the processor wait for them all at once.
   */
  internMany(source: Buffer, ranges: Int32Array, count: number, numbers: Int32Array): void {
    if (this.hashes.length < count) this.hashes = new Int32Array(count);
    const { slots, hashes } = this;
    const { bytes, offsets } = this.texts;
    const mask = slots.length - 2;
    for (let at = 0; at < count; at++) hashes[at] = this.hash(source, ranges[2 * at]!, ranges[2 * at + 1]!);
    for (let at = 0; at < count; at++) numbers[at] = slots[((hashes[at]! << 1) & mask) + 1]!;
    for (let at = 0; at < count; at++) {
      let slot = (hashes[at]! << 1) & mask;
      while (slots[slot] !== hashes[at] && slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      numbers[at] = Math.max(0, slots[slot + 1]! - 1);
    }
    for (let at = 0; at < count; at++) numbers[at] = offsets.values[numbers[at]!]!;
    for (let at = 0; at < count; at++) {
      const start = numbers[at]!;
      numbers[at] = bytes[start]! + bytes[Math.min(start + ranges[2 * at + 1]! - ranges[2 * at]!, bytes.length - 1)]!;
    }
    for (let at = 0; at < count; at++)
      numbers[at] = this.internHashed(hashes[at]!, source, ranges[2 * at]!, ranges[2 * at + 1]!);
  }

  private internHashed(hash: number, source: Buffer, start: number, end: number): number {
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
    if (text.length * 3 > this.scratch.length)
      this.scratchWords = viewOf((this.scratch = Buffer.alloc(text.length * 3)));
    return writeUtf8(this.scratch, 0, text);
  }

  /** The slot that holds these bytes, or the empty one where they belong. */
  private slotOf(hash: number, source: Buffer, start: number, end: number): number {
    const { slots } = this;
    const { bytes, words } = this.texts;
    const sourceWords = this.wordsOf(source);
    const offsets = this.texts.offsets.values;
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1]!;
      if (entry === 0) return slot;
      if (slots[slot] !== hash) continue;
      let stored = offsets[entry - 1]!;
      if (offsets[entry]! - stored !== end - start) continue;
      let at = start;
      for (; at + 4 <= end && words.getInt32(stored, true) === sourceWords.getInt32(at, true); at += 4) stored += 4;
      while (at < end && bytes[stored++] === source[at]) at++;
      if (at === end) return slot;
    }
  }

  private hash(source: Buffer, start: number, end: number): number {
    const words = this.wordsOf(source);
    let hash = end - start;
    let at = start;
    for (; at + 4 <= end; at += 4) {
      hash = Math.imul(hash ^ words.getInt32(at, true), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; at < end; at++) hash = Math.imul(hash ^ source[at]!, 0x01000193);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    return hash ^ (hash >>> 13);
  }

  private wordsOf(source: Buffer): DataView {
    if (source === this.scratch) return this.scratchWords;
    if (source !== this.lastSource) this.lastSourceWords = viewOf((this.lastSource = source));
    return this.lastSourceWords;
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
