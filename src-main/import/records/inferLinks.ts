import { isNumberOrDate } from '../../text/meaning/literals.js';
import type { Column } from './Column.js';
import { headerWords, isKeyHeader, namesTable, subjectWords } from './headerWords.js';
import type { Link, TableMapping } from './TableMapping.js';

const sampleSize = 200;

/** Finds the columns, among those that are `open`, whose cells name rows. */
export function inferLinks(mappings: TableMapping[], isOpen: (column: Column) => boolean): Map<Column, Link> {
  const links = new Map<Column, Link>();
  for (const from of mappings) {
    for (const column of from.table.columns.filter(isOpen)) {
      const sample = column.sample(sampleSize);
      let bestScore = 0;
      for (const to of mappings) {
        const target = to.key.length === 1 ? to.key[0]! : to.name.length === 1 ? to.name[0]! : null;
        if (!target?.isUnique || target === column || sample.length === 0) continue;
        if (from.key.length === 1 && from.key[0] === column) continue;
        const share = sample.filter((text) => target.find(text) > 0).length / sample.length;
        const same =
          subjectWords(target.name).length > 0 &&
          headerWords(column.name).join('') === headerWords(target.name).join('');
        const named = Math.max(Number(same), namesTable(column.name, to.table.name));
        const score =
          share < 0.9 || (!isKeyHeader(column.name) && sample.every(isNumberOrDate)) || named < 0.8 ? 0 : named;
        if (score <= bestScore) continue;
        bestScore = score;
        links.set(column, { columns: [column], target: to.table, targetColumns: [target], origin: 'inferred' });
      }
    }
  }
  return links;
}
