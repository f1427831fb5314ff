import type { Reading } from '../../Reading.js';
import { columnRelationId } from '../../records/columnRelationId.js';
import { type Property, typeNames } from '../PropertyGraphWriter.js';
import { apocHeaders } from './headerLayout.js';
import type { TablePlan } from './planTable.js';
import { propertyColumn } from './propertyColumn.js';
import type { Row, RowHandler } from './Table.js';

/** APOC's CSV export: nodes and relationships in one table, each leaving the other's columns empty. */
export function apocRows(plan: TablePlan, reading: Reading): RowHandler {
  const { draft, properties } = reading.session;
  const names = (plan.headers ?? []).map((header) => header.toLowerCase());
  const ownColumns = apocHeaders.map((name) => names.indexOf(name));
  const [id = 0, labels = 1, start = 2, end = 3, type = 4] = ownColumns;
  const columns = names.flatMap((_, column) => (ownColumns.includes(column) ? [] : [propertyColumn(plan, column)]));
  const filledIn = (row: Row): Property[] =>
    columns.map(({ name, valueIn }): Property => [name, valueIn(row)]).filter(([, value]) => value !== '');

  return (row) => {
    if (row.text(id) !== '') {
      properties.addNode({ id: row.text(id), types: typeNames(row.text(labels)), properties: filledIn(row) });
    } else if (row.text(start) !== '' && row.text(end) !== '') {
      properties.addEdge({
        head: draft.entity(row.text(start)),
        tail: draft.entity(row.text(end)),
        type: row.text(type),
        properties: filledIn(row).map(([name, value]) => [columnRelationId(name), value]),
      });
    } else {
      return reading.skip(row.line, 'the row has neither an _id nor a _start and an _end');
    }
    reading.statements++;
  };
}
