import type { FilePreview, ReadOptions } from '../../../api/importing.js';
import { Declared } from '../../draft/GraphDraft.js';
import type { Reading } from '../../Reading.js';
import { type Part, Stage } from '../Format.js';
import { LabelFileWriter } from '../LabelFileWriter.js';
import { apocRows } from './apocRows.js';
import { conceptNetRows } from './conceptNetRows.js';
import { doubtAbout } from './doubtAbout.js';
import { edgeRows, exportHeader, holdsRdfTerms } from './edgeRows.js';
import { kgtkRows } from './kgtkRows.js';
import { labelRows } from './labelRows.js';
import { nodeRows } from './nodeRows.js';
import { type Layout, planTable, type TablePlan } from './planTable.js';
import { recordRows } from './recordRows.js';
import { cellsOf, type Row, type RowHandler, shareOf, type Table } from './Table.js';
import { tableName } from './tableName.js';

const previewRows = 8;
const previewCellLength = 200;

const rowWriters: Partial<Record<Layout, (plan: TablePlan, reading: Reading) => RowHandler>> = {
  triples: edgeRows,
  edges: edgeRows,
  nodes: nodeRows,
  kgtk: kgtkRows,
  conceptnet: conceptNetRows,
  apoc: apocRows,
};

export function tablePart(table: Table, options: ReadOptions): Part {
  const plan = planTable(table, options);
  const doubt = doubtAbout(plan, table, options);
  const part = plan.layout === 'records' ? recordsPart(table, plan, plan) : graphPart(table, plan);
  if (!doubt) return part;
  const recordsPlan = planTable(table, { ...options, format: 'records' });
  const headers = recordsPlan.headers ?? [];
  const name = tableName(table.path ?? table.name, headers);
  return { ...part, doubt: { ...doubt, name, headers, asRecords: recordsPart(table, recordsPlan, plan) } };
}

function graphPart(table: Table, plan: TablePlan): Part {
  const { layout } = plan;
  return {
    name: table.name,
    format: layout === 'triples' ? table.format : layout,
    stage: layout === 'nodes' ? Stage.nodes : layout === 'labels' ? Stage.labels : Stage.facts,
    table: describeTable(plan, table.delimiter),
    problem: plan.problem,
    async read(reading): Promise<void> {
      if (plan.note) reading.warn(plan.note);
      const labels = new LabelFileWriter(reading);
      await readRows(
        table,
        plan,
        reading,
        (rowWriters[layout] ?? (() => labelRows(plan, labels, table.name)))(plan, reading),
      );
      labels.end();
    },
  };
}

/** `detected` is how the table would be read by itself. */
function recordsPart(table: Table, plan: TablePlan, detected: TablePlan): Part {
  return {
    name: table.name,
    format: 'records',
    stage: Stage.records,
    table: describeTable(plan, table.delimiter),
    async read(reading): Promise<void> {
      if (describesKnownNodes(detected, reading)) return graphPart(table, detected).read(reading);
      const headers = plan.headers ?? [];
      const records = reading.session.records.addOrContinue(
        tableName(table.path ?? table.name, headers),
        table.name,
        headers,
      );
      records.mayJoinLists = true;
      if (detected.headers)
        records.ends = [detected.edges.head, detected.edges.tail].flatMap((end) => headers[end?.id ?? -1] ?? []);
      try {
        await readRows(table, plan, reading, recordRows(plan, records, reading));
      } finally {
        records.isPartial ||= reading.isPartial;
      }
    },
  };
}

/** Its ids are those of the graph that it is added to, so its rows say more about those nodes. */
function describesKnownNodes({ layout, rows, idColumn }: TablePlan, { draft }: Reading): boolean {
  const isKnown = (id: string): boolean =>
    draft.nodes.find(id) >= 0 && draft.declaredAs(draft.nodes.find(id)) !== Declared.literal;
  return (layout === 'nodes' || layout === 'labels') && shareOf(cellsOf(rows, idColumn), isKnown) >= 0.5;
}

export function describeTable(
  { headers, width, rows, edges, layout }: TablePlan,
  delimiter: string | null,
): FilePreview['table'] {
  const position = (column: number | undefined): number | undefined => (column === undefined ? undefined : column + 1);
  const columns = {
    head: position(edges.head?.id),
    relation: position(edges.types[0]),
    tail: position(edges.tail?.id),
  };
  return {
    delimiter,
    header: headers !== null,
    columnNames: headers ?? Array.from({ length: width }, (_, column) => `Column ${column + 1}`),
    rows: rows.slice(0, previewRows).map((row) => row.map((cell) => cell.slice(0, previewCellLength))),
    columns: layout === 'nodes' || layout === 'labels' ? {} : columns,
  };
}

export async function readRows(table: Table, plan: TablePlan, reading: Reading, write: RowHandler): Promise<void> {
  const { layout, width, headers, edges } = plan;
  const lastEnd = Math.max(edges.head?.id ?? 0, edges.tail?.id ?? 1, edges.typeRequired ? edges.types[0]! : 0);
  const needed = 1 + (layout === 'nodes' ? plan.idColumn : layout === 'records' ? Math.min(1, width - 1) : lastEnd);

  let leadingRows = plan.leadingRows;
  // In these, quotation marks tell a string from an id, unless a spreadsheet has put them around everything.
  const quoted = table.quotesFirstCell === true || (layout !== 'kgtk' && !holdsRdfTerms(plan));
  const isHeaderAgain = headerTest(headers);
  // An export's quotation marks are never stray.
  const shape = { width: headers?.[0] === exportHeader[0] ? 0 : width, quoted };
  await table.read(reading, shape, (row) => {
    if (leadingRows > 0) return void leadingRows--;
    if (row.length !== width && layout !== 'labels') {
      if (row.length === 1 && row.text(0) === '```') return;
      let length = row.length;
      while (length > width && row.text(length - 1) === '') length--;
      if (length > width || length < needed) {
        if (!/^(#|```)/.test(row.text(0))) reading.skip(row.line, describeWrongWidth(width, length, table.delimiter));
        return;
      }
      if (length < width && layout === 'records')
        reading.warn('some rows have fewer cells than the header. Their last columns were taken to be empty');
    }
    if (!isHeaderAgain(row)) write(row);
  });
}

/** Files that were joined repeat their header, and Markdown rules one off. */
function headerTest(headers: string[] | null): (row: Row) => boolean {
  if (!headers) return () => false;
  const column = headers.findLastIndex((header) => header !== '');
  const header = Buffer.from(headers[column] ?? '');
  let first = true;
  return (row) => {
    const isRule = first && headers.every((name, at) => name === '' || /^:?-{3,}:?$/.test(row.text(at)));
    first = false;
    return (
      isRule || (row.holds(column, header) && headers.every((name, at) => row.text(at).replace(/^\ufeff/, '') === name))
    );
  };
}

function describeWrongWidth(width: number, found: number, delimiter: string | null): string {
  const name = { ',': 'a comma', ';': 'a semicolon', '|': 'a pipe', '\t': 'a tab', ' ': 'a space' }[delimiter ?? ''];
  const advice = found > width && name ? ` If a name holds ${name}, put it in quotes.` : '';
  return `expected ${width} columns but found ${found}.${advice}`;
}
