import type { ColumnRole, RecordTablePreview } from '../../api/importing.js';
import { literalId } from '../../text/meaning/literals.js';
import type { ColumnType } from '../../text/values/columnType.js';
import { valueOf } from '../../text/values/valueOf.js';
import type { Column } from './Column.js';
import { describeMisfit } from './describeMisfit.js';
import type { TableMapping } from './TableMapping.js';

const shownValues = 3;
const longestShown = 80;

export function describeMapping(mapping: TableMapping): RecordTablePreview {
  const { table, isEdges } = mapping;
  return {
    name: table.name,
    file: table.source,
    rows: table.rows,
    partial: table.isPartial,
    kind: isEdges ? 'edges' : 'things',
    columns: table.columns.map((column) => describeColumn(column, mapping)),
  };
}

function describeColumn(
  column: Column,
  { table, key, name, links, leftOut, chosen }: TableMapping,
): RecordTablePreview['columns'][number] {
  const link = links.find(({ columns }) => columns.includes(column));
  const role = leftOut.has(column)
    ? 'skip'
    : link
      ? 'link'
      : name.includes(column)
        ? 'name'
        : key.includes(column)
          ? 'id'
          : 'value';
  const isDeclared = link ? link.origin === 'declared' : role === 'id' && table.primaryKey.includes(column.name);
  const codes = Array.from({ length: Math.min(shownValues, column.distinct) }, (_, at) => at + 1);
  const literals = codes.flatMap((code) => column.literal(code) ?? []);
  const first = literals[0] && valueOf(literalId(literals[0]));
  return {
    name: column.name,
    role,
    origin: chosen.has(column) ? 'chosen' : isDeclared ? 'declared' : 'inferred',
    valueType: column.type.type,
    readAs: wayOf(column.type),
    ambiguous: column.type.ambiguity !== undefined || column.separator !== undefined || describeMisfit(column) !== null,
    unit: first?.type === 'number' ? first.unit : undefined,
    target: link && { table: link.target.name, column: link.targetColumns[link.columns.indexOf(column)]!.name },
    samples: literals.map(({ value }) => value.slice(0, longestShown)),
  };
}

function wayOf(type: ColumnType): ColumnRole['readAs'] {
  if (type.type === 'number') return type.mark === ',' ? 'decimal-comma' : 'decimal-point';
  if (type.type === 'date') return type.dayFirst ? 'day-first' : 'month-first';
  return type.type === 'text' ? 'text' : undefined;
}
