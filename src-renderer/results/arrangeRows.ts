import type { Table } from '../api.js';
import { foldText } from '../lib/foldText.js';
import type { CellText } from './cellText.js';

export interface Sorting {
  column: number;
  descending: boolean;
}

type Compare = (a: number, b: number) => number;

/** Rows handled between two chances to pause. */
const batch = 1024;
const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** Empty cells come last either way. */
function comparing({ rows, types }: Table, { column, descending }: Sorting): Compare {
  // A date's digits are compared one by one, which is its order in time.
  const isWords = types[column]?.type !== 'date' && types[column]?.type !== 'time';
  return (a, b) => {
    const [x, y] = [rows[a]![column] ?? null, rows[b]![column] ?? null];
    if (x === null || y === null) return Number(x === null) - Number(y === null);
    if (typeof x !== typeof y) return typeof x < typeof y ? -1 : 1;
    const order = typeof x === 'string' && isWords ? collator.compare(x, y as string) : x < y ? -1 : Number(x > y);
    return descending ? -order : order;
  };
}

function* merge(left: number[], right: number[], compare: Compare): Generator<void, number[]> {
  const merged: number[] = [];
  let [l, r] = [0, 0];
  while (l < left.length && r < right.length) {
    merged.push(compare(left[l]!, right[r]!) <= 0 ? left[l++]! : right[r++]!);
    if (merged.length % batch === 0) yield;
  }
  return merged.concat(left.slice(l), right.slice(r));
}

function* sort(rows: number[], compare: Compare): Generator<void, number[]> {
  yield;
  if (rows.length <= batch) return rows.sort(compare);
  const middle = rows.length >>> 1;
  const left = yield* sort(rows.slice(0, middle), compare);
  return yield* merge(left, yield* sort(rows.slice(middle), compare), compare);
}

/**
 * The numbers of the rows that hold every word of the filter, in order. It pauses often, since comparing a hundred
 * thousand names in one go would freeze the page.
 */
export function* arrangeRows(
  table: Table,
  text: CellText,
  filter: string,
  sorting: Sorting | null,
): Generator<void, number[]> {
  const words = foldText(filter).split(' ').filter(Boolean);
  const matches = (row: number): boolean => {
    const line = foldText(table.rows[row]!.map((cell, column) => `${text(row, column)} ${cell ?? ''}`).join(' '));
    return words.every((word) => line.includes(word));
  };
  const kept: number[] = [];
  for (let row = 0; row < table.rows.length; row++) {
    if (words.length === 0 || matches(row)) kept.push(row);
    if (row % batch === batch - 1) yield;
  }
  return sorting ? yield* sort(kept, comparing(table, sorting)) : kept;
}
