import type { ReadOptions } from '../../../api/importing.js';

import { isOpaqueId } from '../../../text/meaning/readableName.js';
import { decideColumnType } from '../../../text/values/columnType.js';
import { notAGraph } from '../Format.js';
import { columnKey } from './columnKey.js';
import { type EdgeColumns, edgeColumns } from './edgeColumns.js';
import { findHeader } from './findHeader.js';
import { guessTripleColumns } from './guessTripleColumns.js';
import { findNameColumn, headerLayout } from './headerLayout.js';
import { headsRecords } from './recordEvidence.js';
import { cellsOf, commonWidth, shareOf, stemOf, type Table } from './Table.js';
import { withColumns } from './withColumns.js';

export const layouts = ['records', 'triples', 'edges', 'nodes', 'labels', 'kgtk', 'conceptnet', 'apoc'] as const;
export type Layout = (typeof layouts)[number];

/** How to read a table: what was detected, with the user's overrides. */
export interface TablePlan {
  layout: Layout;
  /** Rows before the data: titles, comments and the header. */
  leadingRows: number;
  headers: string[] | null;
  width: number;
  /** The sample's data rows. */
  rows: string[][];
  edges: EdgeColumns;
  idColumn: number;
  /** The user set the layout or the columns. */
  isChosen: boolean;
  /** Why it cannot be read so. */
  problem?: string;
  /** What was guessed that the user may want to check. */
  note?: string;
}

export type TableShape = Pick<Table, 'name' | 'sample' | 'columnNames' | 'delimiter'>;

const labelFileName =
  /label|name|alias|text|desc|defin|(entit|relation|node)\w*2\w|^(ent|rel)\w*_ids?|(^|[_-])(entit|relation)(y|ies|s)?$/i;

export function planTable(table: TableShape, options: ReadOptions): TablePlan {
  const forced = layouts.find((layout) => layout === options.format);
  const { headers, leadingRows } = findHeader(table, options, forced);
  const data = table.sample.slice(leadingRows);
  const width = headers?.length ?? (commonWidth(data) || Number(forced === 'records'));
  const rows = headers ? data : data.filter((row) => row.length === width);
  const plan: TablePlan = {
    layout: 'triples',
    leadingRows,
    headers,
    width,
    rows,
    edges: edgeColumns(headers ?? []),
    idColumn: 0,
    isChosen: forced !== undefined || options.columns !== undefined,
  };

  if (forced === 'records') return asRecords(plan);
  if (forced === 'nodes' || forced === 'labels') {
    const found = headers && headerLayout(headers, stemOf(table.name));
    return { ...plan, layout: forced, idColumn: found?.layout === 'nodes' ? found.idColumn : 0 };
  }
  const detected = headers
    ? planFromHeader(plan, table, headers, options.header === true || table.columnNames !== null)
    : planFromCells(plan, table, data);
  const chosen = Object.keys(options.columns ?? {}).length > 0;
  if (!forced && !chosen) return detected;
  const keepsLayout = !['records', 'nodes', 'labels'].includes(detected.layout);
  return withColumns(
    { ...plan, edges: detected.edges, layout: forced ?? (keepsLayout ? detected.layout : 'triples') },
    options.columns ?? {},
  );
}

function planFromHeader(plan: TablePlan, table: TableShape, headers: string[], given: boolean): TablePlan {
  const stem = stemOf(table.name);
  const found = headerLayout(headers, stem);
  const keys = headers.map(columnKey);
  const namesRelation = plan.edges.typeRequired && headers.filter((header) => header !== '').length === 3;
  if (found && found.layout !== 'nodes' && endsArePeriod(plan, found.edges)) return asRecords(plan);
  if (found && !(found.layout === 'nodes' && namesRelation && findNameColumn(headers) !== 1)) {
    if (found.layout !== 'nodes') return withSpareColumn({ ...plan, ...found });
    if (keys.includes('humanreadableid')) return planGraphRag(plan, keys);
    const ofRelations = /^(rel|prop|pred|metaedge|edge.?type)/i.test(stem) && plan.width <= 4;
    return { ...plan, ...found, layout: ofRelations ? 'labels' : 'nodes' };
  }
  if (!namesRelation && headsRecords(headers, plan.rows, stem)) return asRecords(plan);
  if (namesRelation) return withColumns(plan, { relation: plan.edges.types[0]! + 1 });
  const guessed = planFromCells(plan, table, plan.rows);
  if (guessed.problem !== undefined && plan.rows.length > 0) return asRecords(plan);
  const doubt = `the row "${headers.slice(0, 3).join(', ')}" was taken as a header`;
  return guessed.layout === 'triples' && !given ? { ...guessed, note: guessed.note ?? doubt } : guessed;
}

function asRecords(plan: TablePlan): TablePlan {
  return { ...plan, layout: 'records', edges: edgeColumns([]) };
}

/** `start` and `end`, or `from` and `to`, may as well be when something took place. */
function endsArePeriod({ rows }: TablePlan, { head, tail }: EdgeColumns): boolean {
  return [head, tail].every((end) => /date|time/.test(decideColumnType(cellsOf(rows, end?.id ?? -1)).type));
}

/** If the only column beside head and tail holds a few recurring words, they are the relations, whatever its header. */
function withSpareColumn(plan: TablePlan): TablePlan {
  const { types, description, others } = plan.edges;
  if (types.length > 0 || description !== undefined || others.length !== 1) return plan;
  const cells = cellsOf(plan.rows, others[0]!);
  const isInMiddle = plan.width === 3 && others[0] === 1;
  const areWords = shareOf(cells, (cell) => /^[\p{L}_ ]+$/u.test(cell)) > 0.9;
  if (!areWords || !(isInMiddle || new Set(cells).size * 4 <= cells.length) || /^[:~]/.test(plan.headers![0]!))
    return plan;
  return { ...plan, layout: 'triples', edges: { ...plan.edges, types: others, others: [] } };
}

/** Microsoft GraphRAG's relationships name entities by title, and its other tables are not part of the graph. */
function planGraphRag(plan: TablePlan, keys: string[]): TablePlan {
  const idColumn = keys.findIndex((key) => key === 'title' || key === 'name');
  if (idColumn >= 0 && keys.includes('type') && keys.includes('description'))
    return { ...plan, layout: 'nodes', idColumn };
  return { ...plan, problem: "of GraphRAG's tables, only the entities and the relationships make the graph" };
}

function planFromCells(plan: TablePlan, table: TableShape, data: string[][]): TablePlan {
  const { rows, width } = plan;
  const refused = { ...plan, problem: notAGraph };
  const ends = (head: number, tail: number, types: number[]): EdgeColumns => ({
    head: { id: head },
    tail: { id: tail },
    types,
    typeRequired: types.length > 0,
    others: [],
  });
  if (shareOf(rows, (row) => /^\/a\/\[/.test(row[0]!) && /^\/r\//.test(row[1]!)) > 0.5) {
    return { ...plan, layout: 'conceptnet', edges: ends(2, 3, [1]) };
  }
  const namedAsLabels = labelFileName.test(stemOf(table.name));
  const firstCells = cellsOf(data, 0);
  const listsIds = new Set(firstCells).size === firstCells.length && shareOf(firstCells, isOpaqueId) > 0.9;
  const ragged = rows.length < 0.7 * data.length;
  const hasRelations =
    width === 3 &&
    !ragged &&
    (shareOf(cellsOf(rows, 2), isOpaqueId) > 0.5 || new Set(cellsOf(rows, 1)).size < 0.9 * rows.length);
  if (width >= 2 && namedAsLabels && listsIds && !hasRelations) return { ...plan, layout: 'labels' };

  const records = data.filter((row) => !row[0]?.startsWith('#'));
  if (width < 2 || rows.length < (table.delimiter === ' ' ? 0.8 : 0.5) * records.length) return refused;
  const filled = Array.from({ length: width }, (_, column) => column).filter(
    (column) => cellsOf(rows, column).length > 0,
  );
  const firstSet = new Set(firstCells);
  const joinsHeads = cellsOf(rows, 1).some((cell) => firstSet.has(cell) && !/^\d+$/.test(cell));
  const weight = joinsHeads ? /^-?\d*\.?\d+$/ : /^\d*\.\d+$/;
  const weighted = width === 3 && shareOf(cellsOf(rows, 2), (cell) => weight.test(cell)) > 0.9;
  if (filled.length === 2 || weighted) {
    const [first = 0, second = 1] = filled;
    const heads = new Set(cellsOf(rows, first));
    const linked = rows.some((row) => row[first] !== row[second] && heads.has(row[second]!));
    const numbered = rows.length > 1 && rows.every((row) => /^\d+$/.test(row[first]! + row[second]!));
    if (!namedAsLabels && (linked || numbered))
      return { ...plan, layout: 'edges', edges: { ...ends(first, second, []), others: filled.slice(2) } };
    if (width === 2) return table.delimiter === ' ' && !namedAsLabels ? refused : { ...plan, layout: 'labels' };
  }

  const guess = guessTripleColumns(rows, width, table.name);
  if (!guess) return refused;
  const { head, relation, tail } = guess;
  const edges = {
    ...ends(head, tail, [relation]),
    others: filled.filter((column) => column > Math.max(head, relation, tail)),
  };
  if (!guess.plausible || (table.delimiter === ' ' && !looksLikeIds(rows, width))) return { ...refused, edges };
  const usual = head < relation && relation < tail && filled.length <= 3;
  const note = `columns ${head + 1}, ${relation + 1} and ${tail + 1} were read as head, relation and tail. Set the columns if that is wrong`;
  return { ...plan, edges, note: usual ? undefined : note };
}

/** Prose has spaces too, so they part columns only where the cells are plainly not words of a sentence. */
function looksLikeIds(rows: string[][], width: number): boolean {
  const repeated = new Set(cellsOf(rows, 1)).size < rows.length / 2;
  return (
    width <= 4 && (repeated || shareOf(rows, (row) => row.some((cell) => /[_/:\d]|\p{Ll}\p{Lu}/u.test(cell))) > 0.8)
  );
}
