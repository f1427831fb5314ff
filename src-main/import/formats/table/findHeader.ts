import type { ReadOptions } from '../../../api/importing.js';
import { isNumberOrDate } from '../../../text/meaning/literals.js';
import { columnKey } from './columnKey.js';
import { edgeColumns } from './edgeColumns.js';
import { findNameColumn, headerLayout } from './headerLayout.js';
import type { Layout, TableShape } from './planTable.js';
import { headsRecords, mayBeHeader } from './recordEvidence.js';
import { cellsOf, commonWidth, shareOf, stemOf } from './Table.js';

const deepestHeader = 12;
const relationHeader =
  /^(relation|relationship|relationtype|relationshiptype|predicate|beziehung|pradikat|predicat|predicado|relacion|关系)$/;
const placeholder = /^(col|column|field|var|v|c|spalte)\d+$/;

/** Finds the header, if there is one, below any titles and comments. */
export function findHeader(
  table: TableShape,
  options: ReadOptions,
  forced: Layout | undefined,
): { headers: string[] | null; leadingRows: number } {
  const { sample, columnNames } = table;
  if (columnNames) return { headers: columnNames, leadingRows: 0 };
  const joined = options.header === false ? null : twoRowHeader(sample);
  if (joined) return joined;
  const width = commonWidth(sample);
  const found = sample.findIndex((row) => row.length === width && filledIn(row) >= 2);
  const firstFull = Math.max(0, found);
  const names = Object.values(options.columns ?? {}).filter((name) => typeof name === 'string' && !/^\d+$/.test(name));
  const mustHaveOne = options.header === true || names.length > 0 || forced === 'nodes' || forced === 'records';
  const row =
    options.header === false
      ? null
      : (findHeaderRow(table, width, names.map(String)) ?? (mustHaveOne ? firstFull : null));

  if (row === null) {
    const firstOfData = sample.findIndex((cells, at) => at === firstFull || !isPreamble(cells));
    return { headers: null, leadingRows: Math.max(0, firstOfData) };
  }
  const headers = sample[row] ?? [];
  // R leaves the column of row names without a header.
  const shifted =
    headers.length === width - 1 && shareOf(sample.slice(row + 1), (next) => /^\d+$/.test(next[0]!)) === 1;
  return { headers: shifted ? ['', ...headers] : headers, leadingRows: row + 1 };
}

function findHeaderRow(table: TableShape, width: number, chosenNames: string[]): number | null {
  const { sample, name } = table;
  // A note such as "Title, My films" looks like a header too, so a short one counts only if no fuller one follows.
  let shortHeader: number | null = null;
  for (const [row, cells] of sample.slice(0, deepestHeader).entries()) {
    const keys = cells.map(columnKey);
    if (chosenNames.length > 0 && chosenNames.every((chosen) => keys.includes(columnKey(chosen)))) return row;
    const isFull = cells.length >= width && filledIn(cells) >= Math.min(width, 3);
    if (isHeader(cells, sample.slice(row + 1), name)) {
      if (isFull && (shortHeader === null || edgeColumns(cells).tail)) return row;
      shortHeader ??= row;
    } else if (
      isFull &&
      shortHeader === null &&
      !headerFollows(table, row) &&
      headsRecords(cells, sample.slice(row + 1), stemOf(name))
    )
      return row;
    // A title may hold a delimiter or two, but a full row means that the data has begun.
    if (isFull && cells.length === width && !cells[0]!.startsWith('#') && !headerFollows(table, row)) break;
  }
  return shortHeader;
}

/** In a sheet, "Sales" may span "Spring" and "Autumn" below it, while the other headers fill both rows. */
function twoRowHeader(sample: string[][]): { headers: string[]; leadingRows: number } | null {
  const row = sample.slice(0, deepestHeader).findIndex((cells) => filledIn(cells) >= 2);
  const [upper = [], lower = []] = sample.slice(Math.max(0, row));
  const spansBoth = upper.some((cell, at) => cell !== '' && cell === lower[at]);
  const spansColumns = upper.some(
    (cell, at) => cell !== '' && cell !== lower[at] && upper[at + 1] === '' && lower[at + 1],
  );
  const below = sample.slice(row + 2);
  const standsOut = (cell: string, at: number): boolean =>
    !isNumberOrDate(cell) && shareOf(cellsOf(below, at), isNumberOrDate) > 0.9;
  if (!spansBoth || !spansColumns || !mayBeHeader(lower, below) || !(lower.some(standsOut) || lower.length > 4))
    return null;
  let group = '';
  const headers = lower.map((cell, at) => {
    group = upper[at] || group;
    return cell === '' || cell === group ? cell : `${group} ${cell}`.trim();
  });
  return { headers, leadingRows: row + 2 };
}

function filledIn(row: string[]): number {
  return row.filter((cell) => cell !== '').length;
}

/** A comment, or the count of rows with which OpenKE's files begin. */
function isPreamble(row: string[]): boolean {
  return /^(#|%|\/\/|sep=|```)/.test(row[0]!) || (row.length === 1 && /^\d+$/.test(row[0]!));
}

/** A title whose commas happen to give it the table's width is told by the unmistakable header right below it. */
function headerFollows({ sample }: TableShape, row: number): boolean {
  const { head, tail, typeRequired } = edgeColumns(sample[1] ?? []);
  return row === 0 && head !== undefined && tail !== undefined && typeRequired && !/^[sh]$/i.test(sample[1]![head.id]!);
}

function isHeader(cells: string[], below: string[][], tableName: string): boolean {
  const keys = cells.map(columnKey);
  const filled = keys.filter((key) => key !== '');
  if (keys.some((key) => /^[:~]/.test(key))) return headerLayout(cells, '') !== null;
  if (filled.length < 2) return false;
  if (filled.every((key) => placeholder.test(key))) return true;
  // pandas numbers the columns of a frame that has no names.
  if (filled.join() === '0,1,2' && below.length > 0 && below.every((row) => !/^\d+$/.test(row.at(-2) ?? '')))
    return true;
  if (cells.some((cell) => isNumberOrDate(cell) && !/^\d{4}$/.test(cell))) return false;

  const recurs = (column: number): boolean => cellsOf(below, column).includes(cells[column]!);
  const found = headerLayout(cells, stemOf(tableName));
  if (found && found.layout !== 'nodes') {
    // "source, feeds, target" is a triple if those words come again as data.
    if (keys.includes('e1') && !found.edges.typeRequired) return false;
    const ends = [found.edges.head?.id, found.edges.tail?.id].flatMap((column) => column ?? []);
    const data = below.filter((row) => row.at(-1) !== cells.at(-1) || row[1] !== cells[1]);
    return (
      found.edges.typeRequired ||
      !data.some((row) => ends.some((end) => ends.some((other) => row[end] === cells[other])))
    );
  }
  if (keys.some((key, column) => relationHeader.test(key) && !recurs(column)) && below.length > 1) return true;
  if (!found) return isSpeltAsHeader(cells, below);

  // "Q42, name, Douglas Adams" is a triple; "id, name, kind" and "name, age, city" are headers.
  if (cells.some((_, column) => cells[column] !== '' && recurs(column))) return false;
  if (found.idColumn !== findNameColumn(cells)) return filled.length !== 3 || found.idColumn !== 1;
  return filled.length > 3 || (found.idColumn === 0 && below.length > 0);
}

/** "Film, Link, Person" above rows whose relations are all spelt like directed_by or KNOWS. */
function isSpeltAsHeader(cells: string[], below: string[][]): boolean {
  const capitalised = /^\p{Lu}\p{Ll}[\p{L}\d ]*$/u;
  if (cells.length !== 3 || below.length < 3 || !cells.every((cell) => capitalised.test(cell))) return false;
  return below.every((row) => /^\p{Ll}|^[\p{Lu}_]+$/u.test(row[1] ?? '') && !row.some((cell) => cells.includes(cell)));
}
