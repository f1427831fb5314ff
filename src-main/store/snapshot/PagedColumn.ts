import { readSync } from 'node:fs';
import { FragError } from '../../api/FragError.js';
import type { Column, NumberArray } from '../Column.js';
import { arrayTypes, type Section } from './snapshotLayout.js';

const pageBytes = 2048;
const pagesKept = 1024;
const longestRead = 2 ** 30;

/** A column that stays in its file. A small cache of pages serves neighbouring reads; the system caches the rest. */
export class PagedColumn implements Column<NumberArray> {
  readonly length: number;
  private readonly pageLength: number;
  private readonly cache: NumberArray;
  /** The page in each slot of the cache. */
  private readonly pages = new Float64Array(pagesKept).fill(-1);

  constructor(
    private readonly descriptor: number,
    private readonly section: Section,
  ) {
    this.length = section.length;
    this.pageLength = pageBytes / section.width;
    this.cache = new arrayTypes[section.width](Math.min(this.length, pagesKept * this.pageLength));
  }

  at(index: number): number | undefined {
    return index < this.length ? this.cache[this.cached(index)] : undefined;
  }

  subarray(start: number, end: number): NumberArray {
    const length = Math.min(end, this.length) - start;
    if (length > 0 && (start % this.pageLength) + length <= this.pageLength) {
      const first = this.cached(start);
      return this.cache.slice(first, first + length);
    }
    return this.read(new arrayTypes[this.section.width](Math.max(0, length)), start);
  }

  /** Loads the value's page, and gives the value's place in the cache. */
  private cached(index: number): number {
    const page = Math.floor(index / this.pageLength);
    const slot = page % pagesKept;
    const first = slot * this.pageLength;
    if (this.pages[slot] !== page) {
      const length = Math.min(this.pageLength, this.length - page * this.pageLength);
      this.pages[slot] = -1;
      this.read(this.cache.subarray(first, first + length), page * this.pageLength);
      this.pages[slot] = page;
    }
    return first + (index % this.pageLength);
  }

  private read(values: NumberArray, start: number): NumberArray {
    const position = this.section.start + start * this.section.width;
    for (let done = 0; done < values.byteLength;) {
      const length = Math.min(longestRead, values.byteLength - done);
      const bytesRead = readSync(this.descriptor, values, done, length, position + done);
      if (bytesRead === 0)
        throw new FragError('storage', "The graph's snapshot was cut short while in use. Restart to repair it.");
      done += bytesRead;
    }
    return values;
  }
}
