import { decideColumnType } from '../../../text/values/columnType.js';
import { readNumber } from '../../../text/values/readNumber.js';
import { unitNamed } from '../../../text/values/units.js';
import type { Reading } from '../../Reading.js';
import { pushScalar, pushValue } from '../../records/pushValue.js';
import { claimName, type RecordTable } from '../../records/RecordTable.js';
import { backslash } from '../../input/bytes.js';
import { unguardFormula } from './cellText.js';
import type { TablePlan } from './planTable.js';
import { propertyColumn } from './propertyColumn.js';
import { summaryRowTest } from './summaryRows.js';
import { cellsOf, type RowHandler } from './Table.js';

/** How databases write a missing value in a text file, and spreadsheets a formula that failed. */
const nothing = /^(\\N|NULL|#(DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!))$/;
const hash = '#'.charCodeAt(0);
const capitalN = 'N'.charCodeAt(0);

/** Fills a table of records with rows that each describe one thing. */
export function recordRows(
  plan: TablePlan,
  table: RecordTable,
  reading: Reading,
  { mayHaveSummaries = true } = {},
): RowHandler {
  table.startFile(reading.draft.files.length - 1);
  const taken = new Set<string>();
  const fields = Array.from({ length: plan.width }, (_, at) => at)
    .filter((at) => !isRowNumbers(plan, at))
    .map((at) => {
      const { name: header, holdsLists, valueIn } = propertyColumn(plan, at);
      const name = claimName(header.replace(/\s+/g, ' '), taken);
      return { at, name, holdsLists, valueIn, column: table.columnToFill(name) };
    });
  const isSummary = summaryRowTest(plan, fields, table, reading);
  let hasUnitsRow = mayHaveSummaries && beginsWithUnits(plan);
  const range = { start: 0, end: 0 };

  return (row) => {
    if (hasUnitsRow) {
      hasUnitsRow = false;
      for (const { at, column } of fields) column.unit ??= unitIn(row.text(at));
      return reading.warn('the row below the header was read as the units of the columns');
    }
    if (mayHaveSummaries && isSummary(row)) return;
    for (const { at, name, holdsLists, valueIn, column } of fields) {
      column.padTo(table.rows);
      if (!holdsLists && row.locate(at, range) && isPlain(row.block, range)) {
        column.pushBytes(row.block, range.start, range.end);
        continue;
      }
      const shown = row.shown?.(at);
      const value = shown ?? (holdsLists ? valueIn(row) : row.value(at));
      if (shown !== undefined) {
        // The format gives the currency, and the stored number the digits that the format rounds away.
        const plain = row.text(at);
        const unit = shown !== plain && /^-?[\d.]+$/.test(plain) ? readNumber(shown, '.')?.unit : undefined;
        column.pushShown(unit === undefined ? plain : `${plain} ${unit}`, shown);
        column.hasNumbers = true;
      } else if (typeof value !== 'string') pushValue(table, name, value, reading);
      else if (!nothing.test(value)) pushScalar(column, table.rows, unguardFormula(value));
    }
    table.rows++;
    reading.statements++;
  };
}

/** It needs no trimming, and cannot stand for a missing value. */
function isPlain(block: Buffer, { start, end }: { start: number; end: number }): boolean {
  const first = block[start]!;
  return (
    first > 32 &&
    first !== hash &&
    block[end - 1]! > 32 &&
    (end - start > 4 || (first !== backslash && first !== capitalN))
  );
}

/** pandas and R number the rows in a column with no header. */
function isRowNumbers({ headers, rows }: TablePlan, column: number): boolean {
  if (column !== 0 || !headers || !/^(Unnamed: 0)?$/.test(headers[0]!)) return false;
  return cellsOf(rows, 0).every((cell, row) => cell === String(row) || cell === String(row + 1));
}

function unitIn(cell: string): string | undefined {
  return unitNamed(cell.replace(/^[([](.*)[)\]]$/, '$1'))?.symbol;
}

function beginsWithUnits({ rows: [first = [], ...below] }: TablePlan): boolean {
  const filled = first.flatMap((cell, column) => (/^-?$/.test(cell) ? [] : [column]));
  const headsNumbers = (column: number): boolean =>
    decideColumnType(cellsOf(below, column).filter((cell) => !nothing.test(cell))).type === 'number';
  return filled.length > 0 && filled.every((column) => unitIn(first[column]!) !== undefined && headsNumbers(column));
}
