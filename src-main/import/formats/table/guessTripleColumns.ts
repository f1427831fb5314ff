import { isPastForm, prepositions } from '../../../text/english.js';
import { isNumberOrDate } from '../../../text/meaning/literals.js';
import { cellsOf, shareOf } from './Table.js';

export interface TripleColumnGuess {
  head: number;
  relation: number;
  tail: number;
  /** The cells look like a graph, and not like some other table. */
  plausible: boolean;
}

const wholeNumber = /^\d+$/;
export const relationShape = /^_?[a-z]+([_.][a-z\d]+|[A-Z][a-z]+)+$|^[A-Z]+(_[A-Z]+)+$|^P\d+$|^(\/[a-z_]{2,}\.?){3,}$/;

/** For a table with no header. The relation is in the middle unless the cells clearly say otherwise. */
export function guessTripleColumns(rows: string[][], width: number, fileName: string): TripleColumnGuess | null {
  const all = Array.from({ length: width }, (_, column) => column);
  const filled = all.filter((column) => cellsOf(rows, column).length > rows.length / 2);
  const usable = filled.length >= 3 ? filled : all;
  const candidates = (usable.length > 3 && countsRows(cellsOf(rows, usable[0]!)) ? usable.slice(1) : usable).slice(
    0,
    3,
  );
  if (candidates.length < 3) return null;

  const cells = candidates.map((column) => cellsOf(rows, column));
  const values = cells.map((column) => new Set(column));
  const numbered = cells.every((column) => shareOf(column, (cell) => wholeNumber.test(cell)) > 0.95);
  const shared = (place: number): number =>
    shareOf([...values[place]!], (cell) => values.some((other, at) => at !== place && other.has(cell)));
  const shaped = (place: number): number => shareOf([...values[place]!], (cell) => relationShape.test(cell));
  const wordy = (place: number): number =>
    shareOf([...values[place]!], (cell) => relationShape.test(cell) || /^[\p{Ll} ]+$|^[A-Z]{3,}$/u.test(cell));

  const beatsMiddle = (place: number): boolean => {
    const [own, middle] = [values[place]!.size, values[1]!.size];
    // OpenKE's files put the relation last.
    if (numbered) return place === 2 && (/2id\b/.test(fileName) || (rows.length >= 20 && own * 2 <= middle));
    const middleHoldsNames = middle > 1 && wordy(1) === 0 && ![...values[1]!].some(isVerbal);
    if (middleHoldsNames && own > 1 && shareOf([...values[place]!], isVerbal) > 0.6) return true;
    if (own > middle || shared(place) > 0.1 || shareOf(cells[place]!, isNumberOrDate) > 0.5) return false;
    // Entities turn up in two columns; relations keep to their own, and repeat.
    if (shared(place) === 0 && own * 2 <= middle && shared(1) * middle >= Math.max(3, middle / 20)) return true;
    if (wordy(1) > 0.3) return false;
    return shaped(place) >= 0.5
      ? own < middle || shared(1) > 0
      : wordy(place) > 0.9 && rows.length >= 20 && own * 4 <= middle && middle > rows.length / 3;
  };
  const place =
    [2, 0].filter(beatsMiddle).sort((a, b) => shaped(b) - shaped(a) || values[a]!.size - values[b]!.size)[0] ?? 1;
  const [head, tail] = candidates.filter((_, at) => at !== place) as [number, number];

  const relations = cells[place]!;
  const repeats = values[place]!.size < relations.length * 0.9 || wordy(place) > 0.8;
  const linked = shared((place + 1) % 3) > 0 || shaped(place) >= 0.5;
  const plausible =
    numbered ||
    (shareOf(relations, (cell) => isNumberOrDate(cell) || cell.length > 200) < 0.5 &&
      (repeats || linked || rows.length < 20) &&
      (usable.length === 3 || linked));
  return { head, relation: candidates[place]!, tail, plausible: plausible && (!numbered || usable.length <= 5) };
}

/** "directed" or "born in". */
export function isVerbal(cell: string): boolean {
  const words = cell.toLowerCase().split(' ');
  const isPhrase = words.length > 1 && words.length < 5 && prepositions.has(words.at(-1)!);
  return isPhrase || (/^[a-z]{4,}$/.test(cell) && isPastForm(cell));
}

function countsRows(cells: string[]): boolean {
  return cells.length > 1 && cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
}
