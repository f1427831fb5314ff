import type { Reading } from '../../Reading.js';
import { type Property, typeNames } from '../PropertyGraphWriter.js';
import { cellValue } from './nodeRows.js';
import type { TablePlan } from './planTable.js';
import type { RowHandler } from './Table.js';

/** APOC's CSV export: nodes fill the columns up to `_start`, and relationships the rest. */
export function apocRows({ headers }: TablePlan, reading: Reading): RowHandler {
  const { draft, properties } = reading.session;
  const names = headers ?? [];
  const [id = 0, labels = 1, start = 2, end = 3, type = 4] = ['_id', '_labels', '_start', '_end', '_type'].map((name) =>
    names.indexOf(name),
  );

  return (row) => {
    if (row.text(id) !== '') {
      const values = names
        .slice(labels + 1, start)
        .map((name, at): Property => [name, cellValue(row, labels + 1 + at, false)]);
      properties.addNode({ id: row.text(id), types: typeNames(row.text(labels)), properties: values });
    } else if (row.text(start) !== '' && row.text(end) !== '') {
      draft.add(
        draft.entity(row.text(start)),
        properties.edgeRelation(row.text(type), '', ''),
        draft.entity(row.text(end)),
      );
    } else {
      return reading.skip(row.line, 'the row has neither an _id nor a _start and an _end');
    }
    reading.statements++;
  };
}
