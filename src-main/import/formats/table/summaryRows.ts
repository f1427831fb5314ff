import { type DecimalMark, readNumber } from '../../../text/values/readNumber.js';
import { excerpt } from '../../ImportLog.js';
import type { Reading } from '../../Reading.js';
import type { Column } from '../../records/Column.js';
import type { RecordTable } from '../../records/RecordTable.js';
import type { TablePlan } from './planTable.js';
import { cellsOf, type Row, shareOf } from './Table.js';

const summaryLabel =
  /^((grand|sub|overall)[ -]?)?(totals?|sum|average|mean|summe|gesamt(summe)?|insgesamt|totale|totaal|somme|合计|总计|合計)\b\s*(:|\(.*\))?$|^(合计|总计|合計)$|^totals? \D+$|^\D+ (sub)?total$/i;
const plainTotal = /^((grand|sub) ?)?totals?:?$/i;
const footnote = /^(\*|(sources?|notes?|nb)\s*:)/i;
const marks: DecimalMark[] = ['.', ','];
/** Adding up a column takes time, and a table may have thousands of rows that are called "Total" in earnest. */
const mostChecks = 200;

/** Tells the rows that sum up or remark on the others, and says that they were left out. */
export function summaryRowTest(
  { rows: sample }: TablePlan,
  fields: { at: number; column: Column }[],
  table: RecordTable,
  reading: Reading,
): (row: Row) => boolean {
  const used = fields.filter(({ at }) => cellsOf(sample, at).length > 0);
  const wordColumns = used.filter(
    ({ at }) => shareOf(cellsOf(sample, at), isNumber) < 0.5 && cellsOf(sample, at).length >= 0.5 * sample.length,
  );
  const firstRow = table.rows;
  let groupStart = firstRow;
  let failedChecks = 0;

  function addsUp(row: Row): boolean {
    if (failedChecks > mostChecks) return false;
    const found = used.some(({ at, column }) =>
      [groupStart, firstRow].some((start) => isSumOrMean(row.text(at), column, start, table.rows)),
    );
    if (!found) failedChecks++;
    return found;
  }

  function isSummary(row: Row, first: string): boolean {
    if (first !== '' && !summaryLabel.test(first) && !footnote.test(first)) return false;
    const cells = used.map(({ at }) => row.text(at).trim()).filter((text) => text !== '');
    const words = cells.filter((text) => !isNumber(text));
    if (footnote.test(first)) return cells.length === 1 && used.length > 1 && first.includes(' ');
    // A workbook that a program wrote has the formulas of its totals, and not their results.
    if (cells.length === words.length) return cells.length === 1 && used.length > 2 && plainTotal.test(first);
    if (!words.every((text) => summaryLabel.test(text))) return plainTotal.test(first) && addsUp(row);
    // A company may be called Total, but then it has its other texts too, and its numbers are no sums.
    const lacksTexts = wordColumns.some(({ at }) => at !== used[0]!.at);
    return (lacksTexts && plainTotal.test(first)) || (wordColumns.length + words.length > 0 && addsUp(row));
  }

  return (row) => {
    const first = used.length > 1 && table.rows > firstRow ? row.text(used[0]!.at).trim() : 'none';
    if (!isSummary(row, first)) return false;
    groupStart = table.rows;
    const place = row.line === null ? 'a row' : `row ${row.line.toLocaleString('en')}`;
    reading.warn(
      `${place}${first && `, ${excerpt(first)},`} is ${footnote.test(first) ? 'a note' : 'a total'}, and was left out`,
    );
    return true;
  };
}

/** In a table of nodes, "Total" in place of an id, with no name and nothing else but numbers. */
export function isTotalOfNodes(row: Row, idColumn: number, nameColumn: number | undefined): boolean {
  if (nameColumn === undefined || nameColumn === idColumn || !plainTotal.test(row.text(idColumn))) return false;
  const others = Array.from({ length: row.length }, (_, at) => (at === idColumn ? '' : row.text(at).trim()));
  const filled = others.filter((text) => text !== '');
  return !others[nameColumn] && filled.length > 0 && filled.every(isNumber);
}

function isNumber(text: string): boolean {
  return marks.some((mark) => readNumber(text, mark) !== null);
}

function isSumOrMean(text: string, column: Column, start: number, end: number): boolean {
  return marks.some((mark) => {
    const stated = readNumber(text.trim(), mark);
    if (!stated || stated.number === 0) return false;
    let [sum, count] = [0, 0];
    for (let row = start; row < Math.min(end, column.rows); row++) {
      const value = readNumber(column.textAt(row), mark);
      if (value) [sum, count] = [sum + value.number, count + 1];
    }
    const isNear = (number: number): boolean => Math.abs(number - stated.number) <= 0.002 * Math.abs(number);
    return count > 1
      ? isNear(sum) || (isNear(sum / count) && !Number.isInteger(stated.number))
      : count === 1 && start > 0 && isNear(sum);
  });
}
