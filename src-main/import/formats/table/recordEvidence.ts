import { isNumberOrDate } from '../../../text/meaning/literals.js';
import { decideColumnType } from '../../../text/values/columnType.js';
import { sensesOf } from '../../../text/wordnet/sensesOf.js';
import { synsetOf } from '../../../text/wordnet/wordNet.js';
import { isKeyHeader, namesTable } from '../../records/headerWords.js';
import { isVerbal, relationShape } from './guessTripleColumns.js';
import { cellsOf, shareOf } from './Table.js';

const longestHeader = 120;

/** The row could be a header: its cells are words, and do not come again below. */
export function mayBeHeader(cells: string[], below: string[][]): boolean {
  const filled = cells.filter((cell) => cell !== '');
  const words = filled.filter((cell) => /\p{L}/u.test(cell) && !isNumberOrDate(cell));
  // Columns may be years or months.
  const periods = filled.filter((cell) => /^[12]\d{3}(-\d\d){0,2}$/.test(cell));
  if (words.length === 0 || words.length + (periods.length > 1 ? periods.length : 0) < filled.length) return false;
  if (filled.some((cell) => cell.length > longestHeader || /:\/\/|^<\S*>$|^\/.|^# /.test(cell))) return false;
  const data = withoutRepeats(cells, below);
  const recurs = (cell: string, column: number): boolean =>
    words.includes(cell) && cellsOf(data, column).includes(cell);
  // In a wide table, one cell may happen to hold its column's name.
  return !cells.slice(0, 3).some(recurs) && cells.filter(recurs).length * 4 <= filled.length;
}

/** The first row names the columns of a table of records, and is not one more triple. */
export function headsRecords(cells: string[], below: string[][], tableName: string): boolean {
  const rows = withoutRepeats(cells, below);
  const columns = cells.flatMap((cell, column) => (cell === '' ? [] : [column]));
  if (columns.length < 2 || rows.length === 0 || !mayBeHeader(cells, rows)) return false;
  if (shareOf(rows, (row) => row.length >= columns.at(-1)! + 1) < 0.7) return false;
  const [first, second] = columns as [number, number];

  const isTyped = (column: number): boolean => decideColumnType(cellsOf(rows, column)).type !== 'text';
  const isNamed = cells.some((cell) => namesTable(cell, tableName) === 1 || /(^|[^a-z])id$|[a-z]I[dD]$/.test(cell));
  if (columns.length === 2)
    return isNamed || columns.some(isTyped) || columns.every((at) => headsNames(cells[at]!, cellsOf(rows, at)));

  const middles = [...new Set(cellsOf(rows, second))];
  const isFlagged = (cell: string): boolean => relationShape.test(cell) || isVerbal(cell);
  if (columns.length <= 5 && shareOf(middles, isFlagged) >= 0.5 && !isKeyHeader(cells[second]!) && !isTyped(first))
    return false;
  if (isNamed || columns.length > 5) return true;

  // Relations are mostly in lower case or all in capitals, or in a script that has no case.
  const isWordy = (cell: string): boolean => /\p{L}/u.test(cell) && !/\p{Lu}.*\p{Ll}/u.test(cell);
  const mayBeRelations = shareOf(middles, isWordy) > 0.8;
  const standsOut = (column: number): boolean =>
    shareOf(cellsOf(rows, column), (cell) => isWordy(cell) === isWordy(cells[column]!)) < 0.1;
  if (columns.some(isTyped))
    return !mayBeRelations || isTyped(first) || standsOut(first) || standsOut(second) || columns.length > 3;
  if (mayBeRelations || rows.length < 2) return false;
  // Triples speak of a thing more than once.
  const heads = [cells[first]!, ...cellsOf(rows, first)];
  const tails = new Set([cells[columns[2]!]!, ...cellsOf(rows, columns[2]!)]);
  return (
    columns.length > 3 ||
    (new Set(heads).size === heads.length &&
      !heads.some((head) => tails.has(head)) &&
      !middles.every((cell) => /\p{Ll}(ed|[^s]s)$/u.test(cell)))
  );
}

/** "Employee" is a common noun, and the cells below it are not. */
function headsNames(header: string, cells: string[]): boolean {
  const isCommonNoun = (text: string): boolean =>
    sensesOf(text.toLowerCase()).some(
      ({ partOfSpeech, synset, lemma, rank }) =>
        partOfSpeech === 'noun' && rank === 1 && synsetOf(synset).lemmas.includes(lemma),
    );
  return cells.length > 1 && isCommonNoun(header) && shareOf(cells.slice(0, 20), isCommonNoun) <= 0.1;
}

/** Files that were joined repeat their header. */
function withoutRepeats(header: string[], rows: string[][]): string[][] {
  return rows.filter((row) => !header.every((cell, column) => (row[column] ?? '').replace(/^\ufeff/, '') === cell));
}
