import { decideColumnType, standsForNoValue } from '../../../text/values/columnType.js';
import { unguardFormula } from './cellText.js';
import { isListColumn, propertyName } from './columnKey.js';
import type { TablePlan } from './planTable.js';
import { cellsOf, type Row } from './Table.js';

export interface PropertyColumn {
  name: string;
  /** Its cells are text that has to be taken apart. */
  holdsLists: boolean;
  valueIn(row: Row): unknown;
}

const bracketedList = /^\[.*\]$/s;

/** Reads a column's cells as single values or as lists, whichever its header and its sample show. */
export function propertyColumn({ headers, rows }: Pick<TablePlan, 'headers' | 'rows'>, column: number): PropertyColumn {
  const header = headers?.[column] ?? '';
  const isDeclaredList = isListColumn(header);
  const cells = cellsOf(rows, column);
  const isBracketed = cells.length > 0 && cells.every((cell) => bracketedList.test(cell));
  let isTyped: boolean | undefined;
  return {
    name: propertyName(header) || `Column ${column + 1}`,
    holdsLists: isDeclaredList || isBracketed,
    valueIn(row): unknown {
      const value = row.value(column);
      if (typeof value !== 'string') return value;
      if (standsForNoValue(value) && (isTyped ??= decideColumnType(cells).type !== 'text')) return '';
      if (!bracketedList.test(value)) return isDeclaredList ? value.split(';') : unguardFormula(value);
      // Lists as JSON or as Python prints them; else as Java and Kùzu do, with no quotation marks.
      try {
        return JSON.parse(value.includes('"') ? value : value.replaceAll("'", '"'));
      } catch {
        return isBracketed || isDeclaredList ? value.slice(1, -1).split(',') : value;
      }
    },
  };
}
