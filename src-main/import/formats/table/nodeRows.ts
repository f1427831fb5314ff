import { excerpt } from '../../ImportLog.js';
import type { Reading } from '../../Reading.js';
import { type Property, typeNames } from '../PropertyGraphWriter.js';
import { unguardFormula } from './cellText.js';
import { columnKey, idGroup, propertyName, subjectOf } from './columnKey.js';
import { findNameColumn } from './headerLayout.js';
import type { TablePlan } from './planTable.js';
import { propertyColumn } from './propertyColumn.js';
import { isTotalOfNodes } from './summaryRows.js';
import { cellsOf, type Row, type RowHandler, stemOf } from './Table.js';

const typeKeys = [':label', '~label'];

/** Writes rows that each hold a node and its properties. */
export function nodeRows(plan: TablePlan, reading: Reading): RowHandler {
  const headers = plan.headers ?? [];
  const keys = headers.map(columnKey);
  const { idColumn } = plan;
  const group = idGroup(headers[idColumn] ?? '');
  const prefix = group ? `${group}:` : choosePrefix(plan, reading);
  // KGX calls a node's Biolink class its category.
  const givesTypes = (key: string, column: number): boolean =>
    typeKeys.includes(key) ||
    (key === 'category' && cellsOf(plan.rows, column).some((cell) => cell.startsWith('biolink:')));
  const typeColumns = keys.flatMap((key, column) => (givesTypes(key, column) ? [column] : []));
  const otherIds = keys.flatMap((key, column) =>
    key === ':id' && column !== idColumn ? [{ column, prefix: `${idGroup(headers[column]!)}:` }] : [],
  );
  const properties = headers.flatMap((header, column) => {
    if (headers.includes(`${header}Label`) || typeColumns.includes(column)) return [];
    const labelled = header.endsWith('Label') ? headers.indexOf(header.slice(0, -'Label'.length)) : -1;
    const name =
      labelled === idColumn
        ? 'name'
        : keys[column] === ':id'
          ? idPropertyName(header)
          : propertyName(headers[labelled] ?? header);
    const isId = column === idColumn || keys[column] === ':id';
    const skipped = isId ? /^(|~?id|key|uri|iri)$/i.test(name) : /^[:~]|^(unnamed\d+)?$/.test(keys[column]!);
    return skipped ? [] : [{ ...propertyColumn(plan, column), name }];
  });
  const { draft, session } = reading;
  const nameColumn = findNameColumn(headers);
  const earlierNodes = draft.nodes.size;

  /** neo4j-admin refuses this too, since its edges cannot say which of the two they mean. */
  function refuseTakenId(row: Row, id: string, name: string): void {
    const node = draft.nodes.find(id);
    const earlier = node < earlierNodes && session.properties.isDeclared(id) ? draft.labels.of(node).name : null;
    if (earlier === null || name === '' || earlier === name) return;
    throw reading.refusal(
      `the id ${excerpt(id)} of ${excerpt(name)} is already that of ${excerpt(earlier)}, in another file. ` +
        'Give each file an id space of its own, as in :ID(Person) and :START_ID(Person)',
      row.line,
    );
  }

  return (row) => {
    const localId = unguardFormula(row.text(idColumn));
    if (localId === '') return reading.skip(row.line, 'the node has no id');
    if (isTotalOfNodes(row, idColumn, nameColumn)) return reading.warn('a row of totals was left out');
    if (keys[idColumn] === ':id' && nameColumn !== undefined && earlierNodes > 0)
      refuseTakenId(row, prefix + localId, row.text(nameColumn).trim());
    const types = typeColumns.flatMap((column) => typeNames(row.value(column)));
    const node = session.properties.addNode({
      id: prefix + localId,
      localId,
      types: group && typeColumns.length === 0 && !/id$/i.test(group) ? [group] : types,
      properties: properties.map(({ name, valueIn }): Property => [name, valueIn(row)]),
    });
    for (const other of otherIds)
      if (row.text(other.column) !== '') session.secondIds.add(other.prefix + row.text(other.column), node);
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

/** `email:ID` is a property too, and a bare `:ID` is none. */
function idPropertyName(header: string): string {
  return propertyName(header.replace(/:ID\b.*/i, ''));
}
