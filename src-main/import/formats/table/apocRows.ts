import type { Reading } from '../../Reading.js';
import { columnRelationId } from '../../records/columnRelationId.js';
import { type Property, typeNames } from '../PropertyGraphWriter.js';
import type { TablePlan } from './planTable.js';
import { propertyColumn } from './propertyColumn.js';
import type { RowHandler } from './Table.js';

/** APOC's CSV export: nodes fill the columns up to `_start`, and relationships the rest. */
export function apocRows(plan: TablePlan, reading: Reading): RowHandler {
  const { draft, properties } = reading.session;
  const names = plan.headers ?? [];
  const [id = 0, labels = 1, start = 2, end = 3, type = 4] = ['_id', '_labels', '_start', '_end', '_type'].map((name) =>
    names.indexOf(name),
  );
  const columns = names.map((_, column) => propertyColumn(plan, column));
  const [ofNodes, ofEdges] = [columns.slice(labels + 1, start), columns.slice(type + 1)];

  return (row) => {
    if (row.text(id) !== '') {
      const values = ofNodes.map(({ name, valueIn }): Property => [name, valueIn(row)]);
      properties.addNode({ id: row.text(id), types: typeNames(row.text(labels)), properties: values });
    } else if (row.text(start) !== '' && row.text(end) !== '') {
      properties.addEdge({
        head: draft.entity(row.text(start)),
        tail: draft.entity(row.text(end)),
        type: row.text(type),
        properties: ofEdges.map(({ name, valueIn }) => [columnRelationId(name), valueIn(row)]),
      });
    } else {
      return reading.skip(row.line, 'the row has neither an _id nor a _start and an _end');
    }
    reading.statements++;
  };
}
