import type { NodeRef, StepRef, Table } from '../api.js';
import { formatCount, nameOf } from '../lib/format.js';

type Cell = Table['rows'][number][number];

const dateParts: Intl.DateTimeFormatOptions = { timeZone: 'UTC', year: 'numeric', month: 'short' };
const months = new Intl.DateTimeFormat('en-GB', dateParts);
const days = new Intl.DateTimeFormat('en-GB', { ...dateParts, day: 'numeric' });
const numberFormats = [false, true].map((useGrouping) => ({
  large: new Intl.NumberFormat('en', { useGrouping, maximumFractionDigits: 2 }),
  small: new Intl.NumberFormat('en', { useGrouping, maximumSignificantDigits: 3 }),
  exact: new Intl.NumberFormat('en', { useGrouping, maximumSignificantDigits: 15 }),
}));
const identifying = /(^|[\s_])(id|code|key|zip|postcode|phone|isbn|number|no)$/i;
const numericTypes = /^(decimal|double|float|long|int|short|\w*integer)$/i;
/** A number that has more digits than this was computed, and is rounded. */
const mostExactLength = 12;

export function formatNumber(number: number, grouped = true): string {
  const { large, small, exact } = numberFormats[Number(grouped)]!;
  return (String(number).length <= mostExactLength ? exact : Math.abs(number) < 1 ? small : large).format(number);
}

/** As precise as the date is. */
export function formatDate(iso: string): string {
  const [, month, day, time] = /^\d{4}-(\d\d)(?:-(\d\d)(?:T(.*))?)?$/.exec(iso) ?? [];
  const date = new Date(iso.slice(0, 10));
  if (!month || Number.isNaN(date.getTime())) return iso;
  return day ? `${days.format(date)}${time ? `, ${time}` : ''}` : months.format(date);
}

/** Years and codes take no thousands separator. */
function isGrouped({ columns, rows }: Table, column: number): boolean {
  const isLarge = (cell: Cell | undefined): boolean => typeof cell === 'number' && Math.abs(cell) >= 10_000;
  return !identifying.test(columns[column]!) && rows.some((row) => isLarge(row[column]));
}

/** A node as a table would show it. `step` leads to it, and tells a code from an amount. */
export function nodeText(node: NodeRef, step: Pick<StepRef, 'name'> | undefined): string {
  const datatype = node.kind === 'literal' ? /XMLSchema#(\w+)>$/.exec(node.id)?.[1] : undefined;
  if (datatype && /^(date|dateTime|gYearMonth)$/.test(datatype)) return formatDate(node.name);
  const isAmount = datatype && numericTypes.test(datatype) && !identifying.test(step?.name ?? '');
  const [, whole, fraction = ''] = (isAmount && /^(-?[1-9]\d{4,})(\.\d+)?$/.exec(node.name)) || [];
  // A fact is shown to its last digit, however many it has.
  return whole ? BigInt(whole).toLocaleString('en') + fraction : nameOf(node);
}

export type CellText = (row: number, column: number) => string;

/** How a table's cells show: as the source wrote them, or else formatted for their type. */
export function cellTexts(table: Table): CellText {
  const grouped = table.columns.map((_, column) => isGrouped(table, column));
  return (row, column) => {
    const cell = table.rows[row]![column] ?? null;
    const type = table.types[column]?.type;
    const written = type === 'entity' ? null : table.sources[row]?.[column];
    if (cell === null) return '';
    if (written && type !== 'text') return written;
    if (typeof cell === 'number') return formatNumber(cell, grouped[column]);
    if (typeof cell === 'boolean') return cell ? 'Yes' : 'No';
    return type === 'date' ? formatDate(cell) : cell;
  };
}

export function entityAt({ types, sources }: Table, row: number, column: number): string | null {
  return types[column]?.type === 'entity' ? (sources[row]?.[column] ?? null) : null;
}

/** The first few rows in one line. */
export function summariseTable(table: Table): string {
  const text = cellTexts(table);
  const rows = table.rows.slice(0, 4).map((cells, row) => cells.map((_, column) => text(row, column)).join(': '));
  const more = table.rowCount - rows.length;
  return rows.length === 0 ? 'Nothing' : `${rows.join(', ')}${more > 0 ? ` and ${formatCount(more)} more` : ''}`;
}

export function columnTitle({ columns, types }: Table, column: number): string {
  const unit = types[column]?.unit;
  return unit && !columns[column]!.includes(unit) ? `${columns[column]} (${unit})` : columns[column]!;
}
