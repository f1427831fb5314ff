import { LabelRole, roleOfWords } from '../../../text/meaning/labelRoleOf.js';
import { spacedWords } from '../../../text/meaning/relationName.js';
import type { LabelFileWriter } from '../LabelFileWriter.js';
import type { TablePlan } from './planTable.js';
import { cellsOf, type RowHandler, shareOf, stemOf } from './Table.js';

/** Writes rows of an id and its name, in either order. Further cells are aliases, unless a header says otherwise. */
export function labelRows(
  { rows, headers, idColumn, width }: TablePlan,
  writer: LabelFileWriter,
  fileName: string,
): RowHandler {
  const known = (column: number): number => shareOf(cellsOf(rows, column), (id) => writer.knows(id));
  const id = known(1) > known(idColumn) ? 1 : idColumn;
  const texts = cellsOf(rows, id === 0 ? 1 : 0);
  const describes =
    (width === 2 && /desc|long|defin|abstract/i.test(stemOf(fileName))) ||
    shareOf(texts, (text) => text.length > 100) > 0.5;
  // A list that numbers ids which the triples spell out has no names to give.
  const numbers = shareOf(texts, (text) => /^\d+$/.test(text)) > 0.95;
  const headerRoles = headers?.map((header) => roleOfWords(spacedWords(header)));

  return (row) => {
    const labels: [LabelRole, string][] = [];
    for (let column = 0; column < row.length; column++) {
      if (column === id) continue;
      const byPlace =
        describes || (labels.length > 0 && row.text(column).split(' ').length > 6)
          ? LabelRole.description
          : labels.length === 0
            ? LabelRole.name
            : LabelRole.alias;
      const role = headerRoles?.some((given) => given !== null) ? headerRoles[column] : numbers ? null : byPlace;
      if (role !== null && role !== undefined) labels.push([role, row.text(column)]);
    }
    writer.write(row.text(id), labels);
  };
}
