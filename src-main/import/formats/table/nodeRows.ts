import type { Reading } from '../../Reading.js';
import { type Property, typeNames } from '../PropertyGraphWriter.js';
import { unguardFormula } from './cellText.js';
import { columnKey, idGroup, isListColumn, propertyName, subjectOf } from './columnKey.js';
import { findNameColumn } from './headerLayout.js';
import type { TablePlan } from './planTable.js';
import { cellsOf, type Row, type RowHandler, stemOf } from './Table.js';

const typeKeys = [':label', '~label'];

/** Writes rows that each hold a node and its properties. */
export function nodeRows(plan: TablePlan, reading: Reading): RowHandler {
  const headers = plan.headers ?? [];
  const keys = headers.map(columnKey);
  const { idColumn } = plan;
  const group = idGroup(headers[idColumn] ?? '');
  const prefix = group ? `${group}:` : choosePrefix(plan, reading);
  const typeColumns = keys.flatMap((key, column) => (typeKeys.includes(key) ? [column] : []));
  const properties = headers.flatMap((header, column) => {
    if (headers.includes(`${header}Label`)) return [];
    const labelled = header.endsWith('Label') ? headers.indexOf(header.slice(0, -'Label'.length)) : -1;
    const name =
      labelled === idColumn
        ? 'name'
        : column === idColumn
          ? idPropertyName(header)
          : propertyName(headers[labelled] ?? header);
    // An id column such as `email:ID` is a property too.
    const skipped =
      column === idColumn
        ? column !== findNameColumn(headers) && (keys[column] !== ':id' || /^$|id$|^(key|uri|iri)$/i.test(name))
        : /^[:~]|^(unnamed\d+)?$/.test(keys[column]!);
    return skipped ? [] : [{ name, column, isList: isListColumn(header) }];
  });

  return (row) => {
    const localId = unguardFormula(row.text(idColumn));
    if (localId === '') return reading.skip(row.line, 'the node has no id');
    const types = typeColumns.flatMap((column) => typeNames(row.value(column)));
    reading.session.properties.addNode({
      id: prefix + localId,
      localId,
      types: group && typeColumns.length === 0 && !/id$/i.test(group) ? [group] : types,
      properties: properties.map(({ name, column, isList }): Property => [name, cellValue(row, column, isList)]),
    });
    reading.statements++;
  };
}

/** Tables from a relational database each count from 1, so a later one whose numbers are taken gets a prefix. */
function choosePrefix({ headers, rows, idColumn }: TablePlan, reading: Reading): string {
  const { properties } = reading.session;
  const idHeader = headers?.[idColumn] ?? '';
  if (/^[:~]/.test(columnKey(idHeader))) return '';
  const subject = subjectOf(
    /.id$/i.test(idHeader) && !/^(node|entity|vertex)/i.test(idHeader) ? idHeader : stemOf(reading.name),
  );
  const clashes =
    findNameColumn(headers ?? []) !== undefined &&
    cellsOf(rows, idColumn).some((id) => /^\d+$/.test(id) && properties.isDeclared(id));
  const prefix = properties.idPrefixes.get(subject) ?? (clashes ? `${subject}:` : '');
  properties.idPrefixes.set(subject, prefix);
  return prefix;
}

export function cellValue(row: Row, column: number, isList: boolean): unknown {
  const value = row.value(column);
  if (typeof value !== 'string') return value;
  if (isList) return value.split(';');
  if (!/^\[.*\]$/s.test(value)) return unguardFormula(value);
  // Lists as JSON, or as Python prints them.
  try {
    return JSON.parse(value.includes('"') ? value : value.replaceAll("'", '"'));
  } catch {
    return value;
  }
}

/** A title that serves as the id is the node's name, and no fact about it. */
function idPropertyName(header: string): string {
  return propertyName(header.replace(/:ID\b.*/i, '')).replace(/^title$/i, 'name');
}
