export type NumberArray = Uint8Array | Uint16Array | Uint32Array;

/** Numbers by position. A typed array is one, and so is a stretch of a file that is read on demand. */
export interface Column<Values extends NumberArray = Uint32Array> {
  readonly length: number;
  at(index: number): number | undefined;
  subarray(start: number, end: number): Values;
}

/** V8 compiles an index inline, but calls out for `at`. */
export function valueAt(column: Pick<Column, 'at'>, index: number): number {
  return column instanceof Uint32Array ? (column[index] as number) : column.at(index)!;
}

/** The first position from `start` up to `end` whose value is at least `value`, in a stretch that rises. */
export function lowerBound(column: Pick<Column, 'at'>, value: number, start: number, end: number): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    if (valueAt(column, middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
