import type { ColumnRole } from '../../../api/importing.js';
import { headerWords, isKeyHeader, namesTable, subjectWords } from '../../records/headerWords.js';
import { type Part, Stage, type TableDoubt } from '../Format.js';
import { graphFileName } from './tableName.js';

/** Comparing all tables with all others has to end somewhere. */
const mostCompared = 300;

/**
 * Decides which of the tables that could be read in two ways hold records. `id, name` is a table of nodes beside a table
 * of edges, and one of records by itself or among the tables of a database.
 */
export function settleTables(parts: Part[], roles: ColumnRole[]): (part: Part) => Part {
  const doubts = parts.flatMap(({ doubt }) => (doubt && !graphFileName.test(doubt.name) ? [doubt] : []));
  const related = relatedTables(doubts.slice(0, mostCompared));
  const isGraph = ({ stage, problem, doubt }: Part): boolean =>
    problem === undefined && stage === Stage.facts && doubt?.looksLike !== 'pairs';
  const hasGraph = parts.some(isGraph);
  const hasNodeFile = parts.some(({ stage, doubt }) => stage === Stage.nodes && (!doubt || !doubts.includes(doubt)));
  const hasLabels = parts.some(({ stage, doubt }) => stage === Stage.labels && !doubt);
  const hasThings =
    !hasGraph && !hasNodeFile && doubts.some(({ looksLike }) => looksLike === 'nodes' || looksLike === 'records');

  function holdsRecords(doubt: TableDoubt): boolean {
    if (roles.some(({ table }) => table.toLowerCase() === doubt.name.toLowerCase())) return true;
    if (related && (doubts.includes(doubt) || (doubt.looksLike !== 'edges' && !hasNodeFile))) return true;
    if (doubt.looksLike === 'pairs')
      return hasThings || (doubt.leansToRecords && !hasNodeFile && !hasLabels && !hasGraph);
    if (doubt.looksLike === 'nodes') return !hasGraph && !hasNodeFile;
    return doubt.looksLike === 'records' || (doubt.leansToRecords && !hasGraph);
  }
  return (part) => (part.doubt && holdsRecords(part.doubt) ? part.doubt.asRecords : part);
}

/** Whether a header in one table names another table, or its key. */
function relatedTables(tables: TableDoubt[]): boolean {
  const spelt = (header: string): string => headerWords(header).join('');
  return tables.some(({ headers, name }) =>
    headers.some((header) => {
      if (!isKeyHeader(header) || subjectWords(header).length === 0) return false;
      const others = tables.filter(
        (other) => other.name !== name && other.looksLike !== 'edges' && other.looksLike !== 'unclear',
      );
      return others.some(
        (other) => namesTable(header, other.name) >= 0.8 || spelt(header) === spelt(other.headers[0] ?? ''),
      );
    }),
  );
}
