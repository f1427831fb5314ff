import type { Reading, Rival, Table } from '../../api/answer.js';
import { numberText } from '../../plan/say/grammar.js';
import { absent, listed, number, oneLine, percent } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { section, table } from '../output/table.js';

const fewRows = 30;

/** A value is shown as it was written. */
function cellText({ rows, types, sources }: Table, row: number, column: number): string {
  const value = rows[row]![column]!;
  const written = types[column]!.type === 'entity' ? null : sources[row]![column];
  if (value === null) return absent;
  return (
    written ??
    (typeof value === 'number' && !Number.isInteger(value) ? numberText(value).replaceAll(',', '') : String(value))
  );
}

export function tableLines(result: Table, style: Style, all: boolean): string[] {
  const { columns, rows, rowCount, types } = result;
  const shown = [...rows.keys()].slice(0, all ? undefined : fewRows);
  const cells = shown.map((row) => columns.map((_, column) => cellText(result, row, column)));
  const headings = columns.map((title, column) => (types[column]!.unit ? `${title} (${types[column]!.unit})` : title));
  const numeric = [...columns.keys()].filter((column) => types[column]!.type === 'number');
  const more = rows.length - shown.length;
  return section(style, `Rows (${rowCount > rows.length ? `${number(rows.length)} of ` : ''}${number(rowCount)})`, [
    ...table(style, cells, { headings, numeric }),
    ...(more > 0 ? [style.dim(`  and ${number(more)} more (--all shows them)`)] : []),
  ]);
}

export function readingLines({ text, unused }: Reading, declined: boolean, style: Style): string[] {
  return [
    oneLine(`${style.dim(declined ? 'Nearest reading:' : 'Read as:')} ${text}`),
    ...(unused.length > 0 ? [style.warning(oneLine(`Not used: ${unused.map((word) => `“${word}”`).join(', ')}`))] : []),
  ];
}

/** With `explain`, each comes with the Cypher that `frag query` and `frag feedback add --cypher` take. */
export function rivalLines(rivals: Rival[], style: Style, explain: boolean): string[] {
  return rivals.flatMap(({ reading, chance, table: start }) => {
    const firstCells = start.rows.map((_, row) => cellText(start, row, 0));
    return [
      oneLine(
        `  ${(reading.plannedBy ? '' : percent(chance)).padStart(4)}  ${reading.text}${reading.plannedBy ? ` (by ${reading.plannedBy})` : ''}`,
      ),
      style.dim(`        ${listed(firstCells, 3, start.rowCount) || 'nothing'}`),
      ...(explain ? [style.dim(`        ${oneLine(reading.cypher)}`)] : []),
    ];
  });
}
