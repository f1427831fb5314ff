import type { ReadOptions } from '../../../api/importing.js';
import { decideColumnType } from '../../../text/values/columnType.js';
import { isKeyHeader } from '../../records/headerWords.js';
import type { TableDoubt } from '../Format.js';
import { columnKey } from './columnKey.js';
import { isVerbal, relationShape } from './guessTripleColumns.js';
import type { TablePlan } from './planTable.js';
import { mayBeHeader } from './recordEvidence.js';
import { cellsOf, shareOf, type Table } from './Table.js';

/** Headers that only a graph has. */
const graphHeads = /^(:|~|node1|subj|head|source|src|entity1|e1|x|s$|h$)/;
const graphTails = /^(:|~|node2|obj|tail|target|tgt|dst|dest|entity2|e2|y|o$|t$)/;

/** What a table looks like by itself, if it could also be one of records. */
export function doubtAbout(
  plan: TablePlan,
  table: Table,
  options: ReadOptions,
): Pick<TableDoubt, 'looksLike' | 'leansToRecords'> | null {
  const { layout, headers, rows, edges, problem } = plan;
  if (plan.isChosen || options.header === false) return null;
  if (layout === 'records') return { looksLike: 'records', leansToRecords: true };
  if (!headers) {
    const [first = [], ...below] = table.sample.slice(plan.leadingRows);
    const holdsRelations =
      shareOf(cellsOf(rows, edges.types[0] ?? -1), (cell) => relationShape.test(cell) || isVerbal(cell)) > 0.3;
    const isOpen =
      layout !== 'conceptnet' &&
      !holdsRelations &&
      table.delimiter !== ' ' &&
      /^(csv|tsv|xlsx)/i.test(table.name.split('.').at(-1)!);
    return isOpen && mayBeHeader(first, below) ? { looksLike: 'unclear', leansToRecords: false } : null;
  }

  const keys = headers.map(columnKey);
  if (keys.some((key) => /^[:~]|^humanreadableid$/.test(key)) || headers.includes(`${headers[0]}Label`)) return null;
  if (layout === 'nodes' || layout === 'labels') return { looksLike: 'nodes', leansToRecords: true };
  if (problem !== undefined || !edges.head || !edges.tail) return { looksLike: 'unclear', leansToRecords: false };
  if (layout !== 'triples' && layout !== 'edges') return null;

  const isNamed = graphHeads.test(keys[edges.head.id]!) && graphTails.test(keys[edges.tail.id]!);
  if (isNamed && edges.typeRequired) return null;
  if (isNamed || layout === 'triples') return { looksLike: 'edges', leansToRecords: false };
  const areNumbered = [edges.head.id, edges.tail.id].every(
    (column) => isKeyHeader(headers[column]!) && decideColumnType(cellsOf(rows, column)).type === 'number',
  );
  return { looksLike: 'pairs', leansToRecords: edges.others.length >= (areNumbered ? 1 : 3) };
}
