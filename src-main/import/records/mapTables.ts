import { FragError } from '../../api/FragError.js';
import type { ColumnRole } from '../../api/importing.js';
import type { ImportLog } from '../ImportLog.js';
import { type Column, countKeys } from './Column.js';
import { findKey, findName } from './findKeyAndName.js';
import { inferLinks, likeliestLink } from './inferLinks.js';
import { listSeparator } from './listSeparator.js';
import { findNamed, type RecordTable } from './RecordTable.js';
import type { Link, TableMapping } from './TableMapping.js';

/** How many edges a row may have on average, where a key names many rows. */
const widestFan = 100;

/** Decides what each column means: as the user says, else as the source declares, else from the headers and the cells. */
export function mapTables(tables: RecordTable[], roles: ColumnRole[], log: ImportLog): TableMapping[] {
  const choices = new Map(roles.map((role) => [columnNamed(tableNamed(tables, role.table), role.column), role]));
  for (const [column, { readAs }] of choices) if (readAs) column.readAs(readAs);
  for (const table of tables) if (table.mayJoinLists) splitLists(table, choices, log);
  for (const { columns } of tables) {
    for (const column of columns.filter(({ type }) => type.ambiguity !== undefined))
      for (const other of columns) column.follow(other);
  }
  const mappings = tables.map((table) => startMapping(table, choices));
  for (const mapping of mappings) {
    const isWanted = (link: Link): boolean => !link.columns.some((column) => choices.has(column));
    mapping.links.push(...declaredLinks(mapping.table, tables, log).filter(isWanted));
    for (const column of mapping.chosen) {
      const choice = choices.get(column)!;
      if (choice.role === 'link') mapping.links.push(chosenLink(column, choice, mapping, mappings));
    }
  }
  inferLinks(mappings);

  const targets = new Set(
    mappings.flatMap(({ table, links }) => [table.parent?.table, ...links.map(({ target }) => target)]),
  );
  for (const mapping of mappings) {
    const { table, links, chosen } = mapping;
    if (!table.edgesOf)
      links.sort((a, b) => table.columns.indexOf(a.columns[0]!) - table.columns.indexOf(b.columns[0]!));
    const linked = new Set(links.flatMap(({ columns }) => columns));
    if (mapping.name.some((column) => linked.has(column)))
      mapping.name = findName(
        table,
        table.columns.filter((column) => !linked.has(column) && !chosen.has(column)),
      );
    mapping.isEdges = !targets.has(table) && isLinkTable(mapping);
    if (mapping.isEdges) mapping.name = [];
    // Ids that are made of names stay the same when rows are added or sorted.
    else if (mapping.key.length === 0 && mapping.name.length > 0 && countKeys(mapping.name) === table.rows)
      mapping.key = mapping.name;
  }
  return mappings;
}

/** A column that the user has said how to read, or that names the rows, stays whole. */
function splitLists(table: RecordTable, choices: Map<Column, ColumnRole>, log: ImportLog): void {
  const names = findName(table, table.columns);
  for (const column of table.columns) {
    const choice = choices.get(column);
    const staysWhole = choice ? choice.readAs !== undefined || !/value|link/.test(choice.role) : names.includes(column);
    const separator = staysWhole ? null : listSeparator(column);
    if (separator === null) continue;
    const split = column.splitAt(separator);
    table.replace(split);
    if (choice) choices.set(split, choice);
    log.warn(
      `${table.source}: in ${table.name}.${column.name}, cells were split into lists at "${separator}". Read it as text to keep them whole.`,
    );
  }
}

function startMapping(table: RecordTable, choices: Map<Column, ColumnRole>): TableMapping {
  const given = (role: ColumnRole['role']): Column[] =>
    table.columns.filter((column) => choices.get(column)?.role === role);
  const open = table.columns.filter((column) => !choices.has(column));
  const [key, name] = [given('id'), given('name')];
  if (key.length > 0 && countKeys(key) < table.rows)
    throw refusal(
      `${table.name}.${key.map(({ name }) => name).join(', ')} cannot be the id, as some rows have none or share one.`,
    );
  return {
    table,
    key: key.length > 0 ? key : findKey(table, open),
    name: name.length > 0 ? name : findName(table, open),
    links: [],
    leftOut: new Set(given('skip')),
    chosen: new Set(table.columns.filter((column) => choices.has(column))),
    isEdges: false,
  };
}

function declaredLinks(table: RecordTable, tables: RecordTable[], log: ImportLog): Link[] {
  return table.foreignKeys.flatMap((key): Link[] => {
    const target = findNamed(tables, key.target);
    const columns = key.columns.flatMap((name) => table.column(name) ?? []);
    const targetNames = key.targetColumns.length > 0 ? key.targetColumns : (target?.primaryKey ?? []);
    const targetColumns = targetNames.flatMap((name) => target?.column(name) ?? []);
    const isThere = target && columns.length === key.columns.length && targetColumns.length === columns.length;
    if (isThere && !fansOut(table, targetColumns)) return [{ columns, target, targetColumns, origin: 'declared' }];
    const fault = isThere ? 'names hundreds of rows with each value' : 'names a table or column that is not there';
    log.warn(
      `${table.source}: the foreign key on ${table.name}.${key.columns.join(', ')} ${fault}, so it was not used.`,
    );
    return [];
  });
}

function fansOut(from: RecordTable, targetColumns: Column[]): boolean {
  const fan = targetColumns[0]!.filled / Math.max(1, countKeys(targetColumns));
  return fan > widestFan && fan * from.rows > 100_000;
}

function chosenLink(column: Column, { target }: ColumnRole, from: TableMapping, mappings: TableMapping[]): Link {
  const table =
    target &&
    tableNamed(
      mappings.map(({ table }) => table),
      target.table,
    );
  if (table && target.column !== undefined) {
    const targetColumns = [columnNamed(table, target.column)];
    if (fansOut(from.table, targetColumns))
      throw refusal(
        `Each value of ${table.name}.${target.column} stands in hundreds of rows, so it cannot be linked to.`,
      );
    return { columns: [column], target: table, targetColumns, origin: 'chosen' };
  }
  const link = likeliestLink(
    column,
    from,
    mappings.filter((to) => !table || to.table === table),
  );
  if (link) return link;
  throw refusal(
    `${from.table.name}.${column.name} cannot be a link, as its cells name no rows of ${table?.name ?? 'any table'}.`,
  );
}

/** Two foreign keys, each to one row, are all that tells its rows apart. */
function isLinkTable({ table, key, name, links, chosen }: TableMapping): boolean {
  if (links.length !== 2 || links[0]!.columns[0] === links[1]!.columns[0] || table.parent) return false;
  if (table.edgesOf !== undefined) return true;
  const namesOneRow = ({ columns, target, targetColumns }: Link): boolean =>
    !columns[0]!.holdsLists && (targetColumns[0]!.isUnique || countKeys(targetColumns) === target.rows);
  const ends = [...new Set(links.flatMap(({ columns }) => columns))];
  if (!links.every(namesOneRow) || name.some((column) => chosen.has(column))) return false;
  const others = table.columns.filter((column) => !ends.includes(column));
  if (others.length === 0) return true;
  if (key.length > 0 && key.every((column) => ends.includes(column)))
    return key.length === ends.length || name.length === 0;
  // Frameworks give every table an id, even one of mere pairs.
  const isJoinTable = others.length === 1 && key[0] === others[0] && /^id$/i.test(others[0]!.name);
  const hasOwnKey =
    table.primaryKey.length > 0 ||
    others.some((column) => key.includes(column) || (column === table.columns[0] && column.identifies));
  return (isJoinTable || (!hasOwnKey && name.length === 0)) && countKeys(ends) === table.rows;
}

function tableNamed(tables: RecordTable[], name: string): RecordTable {
  const table = findNamed(tables, name);
  if (table) return table;
  const known = tables.length > 0 ? ` The tables are ${tables.map(({ name }) => name).join(', ')}.` : '';
  throw refusal(`There is no table of records called "${name}".${known}`);
}

function columnNamed(table: RecordTable, name: string): Column {
  const column = table.column(name);
  if (column) return column;
  throw refusal(
    `${table.name} has no column "${name}". Its columns are ${table.columns.map(({ name }) => name).join(', ')}.`,
  );
}

function refusal(message: string): FragError {
  return new FragError('invalid-input', message);
}
