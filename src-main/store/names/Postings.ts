import { type Column, lowerBound, valueAt } from '../Column.js';

/** A map from 32-bit keys to lists of numbers, as flat arrays sorted by key. */
export interface Postings<Numbers extends Column = Column> {
  /** Where the keys with each run of leading bits start, so that a look-up touches two places. */
  directory: Numbers;
  keys: Numbers;
  values: Numbers;
}

/** Positions in `values`. */
export interface Range {
  start: number;
  end: number;
}

function firstAtLeast({ directory, keys }: Postings, key: number): number {
  if (key > 0xffffffff) return keys.length;
  const slot = key >>> (Math.clz32(directory.length - 1) + 1);
  return lowerBound(keys, key, valueAt(directory, slot), valueAt(directory, slot + 1));
}

/** The values of one key, or of every key from `key` to `lastKey`. */
export function rangeOf(postings: Postings, key: number, lastKey: number = key): Range {
  const start = firstAtLeast(postings, key);
  if (start === postings.keys.length || valueAt(postings.keys, start) > lastKey) return { start, end: start };
  return { start, end: firstAtLeast(postings, lastKey + 1) };
}

export function sizeOf(range: Range): number {
  return range.end - range.start;
}

export function firstValues(postings: Postings, range: Range, limit: number): Uint32Array {
  return postings.values.subarray(range.start, Math.min(range.end, range.start + limit));
}

/** The lowest values that all the ranges share. Each range must rise. Gives up after `mostSearches`. */
export function sharedValues(
  { values }: Postings,
  ranges: readonly Range[],
  limit: number,
  mostSearches: number,
): number[] {
  const positions = ranges.map((range) => range.start);
  const shared: number[] = [];
  let wanted = 0;
  let agreeing = 0;
  for (let search = 0; search < mostSearches && shared.length < limit; search++) {
    const list = search % ranges.length;
    const { end } = ranges[list]!;
    let start = positions[list]!;
    let stride = 1;
    while (start + stride < end && valueAt(values, start + stride) < wanted) {
      start += stride;
      stride *= 4;
    }
    const position = lowerBound(values, wanted, start, Math.min(end, start + stride));
    if (position === end) break;
    positions[list] = position;
    const value = valueAt(values, position);
    agreeing = value === wanted ? agreeing + 1 : 1;
    wanted = value;
    if (agreeing === ranges.length) {
      shared.push(wanted++);
      agreeing = 0;
    }
  }
  return shared;
}
