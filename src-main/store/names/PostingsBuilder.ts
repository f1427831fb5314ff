import type { Postings } from './Postings.js';

const digitBits = 11;
const digitMask = (1 << digitBits) - 1;
const keysPerSlot = 8;

/** Collects pairs, then sorts them by key. The values of one key keep the order in which they came. */
export class PostingsBuilder {
  private keys: Uint32Array;
  private values: Uint32Array;
  private length = 0;

  constructor(expected: number) {
    this.keys = new Uint32Array(expected + 16);
    this.values = new Uint32Array(expected + 16);
  }

  add(key: number, value: number): void {
    if (this.length === this.keys.length) {
      this.keys = doubled(this.keys);
      this.values = doubled(this.values);
    }
    this.keys[this.length] = key;
    this.values[this.length++] = value;
  }

  build(): Postings<Uint32Array> {
    let from: Pairs = { keys: this.keys.subarray(0, this.length), values: this.values.subarray(0, this.length) };
    let to: Pairs = { keys: new Uint32Array(this.length), values: new Uint32Array(this.length) };
    for (let shift = 0; shift < 32; shift += digitBits) {
      sortByDigit(from, to, shift);
      [from, to] = [to, from];
    }
    const { keys, values } = withoutRepeats(from);
    return { directory: directoryOf(keys), keys, values };
  }
}

interface Pairs {
  keys: Uint32Array;
  values: Uint32Array;
}

function doubled(numbers: Uint32Array): Uint32Array {
  const larger = new Uint32Array(numbers.length * 2);
  larger.set(numbers);
  return larger;
}

function sortByDigit({ keys, values }: Pairs, to: Pairs, shift: number): void {
  const next = new Uint32Array(digitMask + 2);
  for (let pair = 0; pair < keys.length; pair++) next[((keys[pair]! >>> shift) & digitMask) + 1]!++;
  for (let digit = 0; digit <= digitMask; digit++) next[digit + 1]! += next[digit]!;
  for (let pair = 0; pair < keys.length; pair++) {
    const position = next[(keys[pair]! >>> shift) & digitMask]!++;
    to.keys[position] = keys[pair]!;
    to.values[position] = values[pair]!;
  }
}

function withoutRepeats({ keys, values }: Pairs): Pairs {
  let kept = Math.min(1, keys.length);
  for (let pair = 1; pair < keys.length; pair++) {
    if (keys[pair] === keys[kept - 1] && values[pair] === values[kept - 1]) continue;
    keys[kept] = keys[pair]!;
    values[kept++] = values[pair]!;
  }
  return { keys: keys.subarray(0, kept), values: values.subarray(0, kept) };
}

function directoryOf(keys: Uint32Array): Uint32Array {
  const bits = Math.max(1, 32 - Math.clz32(keys.length / keysPerSlot));
  const directory = new Uint32Array(2 ** bits + 1);
  for (let pair = 0; pair < keys.length; pair++) directory[(keys[pair]! >>> (32 - bits)) + 1]!++;
  for (let slot = 1; slot < directory.length; slot++) directory[slot]! += directory[slot - 1]!;
  return directory;
}
