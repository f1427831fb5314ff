import type { ImportLog } from '../ImportLog.js';
import { countKeys } from './Column.js';
import { findKey, findName } from './findKeyAndName.js';
import { inferLinks } from './inferLinks.js';
import { findNamed, type RecordTable } from './RecordTable.js';
import type { Link, TableMapping } from './TableMapping.js';

/** Decides what each column means: from what the source declares, and else from the headers and the cells. */
export function mapTables(tables: RecordTable[], log: ImportLog): TableMapping[] {
  const mappings = tables.map((table): TableMapping => ({
    table,
    key: findKey(table, table.columns),
    name: findName(table, table.columns),
    links: declaredLinks(table, tables, log),
    leftOut: new Set(),
    isEdges: false,
  }));
  const declared = new Set(mappings.flatMap(({ links }) => links.flatMap(({ columns }) => columns)));
  const inferred = inferLinks(mappings, (column) => !declared.has(column));
  for (const { table, links } of mappings) {
    links.push(...table.columns.flatMap((column) => inferred.get(column) ?? []));
    links.sort((a, b) => table.columns.indexOf(a.columns[0]!) - table.columns.indexOf(b.columns[0]!));
  }

  const targets = new Set(mappings.flatMap(({ links }) => links.map(({ target }) => target)));
  for (const mapping of mappings) {
    const linked = mapping.links.flatMap(({ columns }) => columns);
    mapping.name = findName(
      mapping.table,
      mapping.table.columns.filter((column) => !linked.includes(column)),
    );
    mapping.isEdges = !targets.has(mapping.table) && isLinkTable(mapping);
    if (mapping.isEdges) mapping.name = [];
  }
  return mappings;
}

function declaredLinks(table: RecordTable, tables: RecordTable[], log: ImportLog): Link[] {
  return table.foreignKeys.flatMap((key): Link[] => {
    const target = findNamed(tables, key.target);
    const columns = key.columns.flatMap((name) => table.column(name) ?? []);
    const targetNames = key.targetColumns.length > 0 ? key.targetColumns : (target?.primaryKey ?? []);
    const targetColumns = targetNames.flatMap((name) => target?.column(name) ?? []);
    if (target && columns.length === key.columns.length && targetColumns.length === columns.length)
      return [{ columns, target, targetColumns, origin: 'declared' }];
    log.warn(
      `${table.source}: the foreign key on ${table.name}.${key.columns.join(', ')} names a table or column that is not there, so it was not used.`,
    );
    return [];
  });
}

/** Two foreign keys, each to one row, are all that tells its rows apart. */
function isLinkTable({ table, key, name, links }: TableMapping): boolean {
  if (links.length !== 2 || links[0]!.columns[0] === links[1]!.columns[0]) return false;
  if (links.some(({ target, targetColumns }) => countKeys(targetColumns) < target.rows && !targetColumns[0]!.isUnique))
    return false;
  const ends = [...new Set(links.flatMap(({ columns }) => columns))];
  if (key.some((column) => !ends.includes(column))) return false;
  if (table.primaryKey.length > 0 && key.length > 0) return key.length === ends.length;
  return ends.length === table.columns.length || (name.length === 0 && countKeys(ends) === table.rows);
}
