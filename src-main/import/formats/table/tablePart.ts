import type { FilePreview, ReadOptions } from '../../../api/importing.js';
import type { Reading } from '../../Reading.js';
import { type Part, Stage } from '../Format.js';
import { LabelFileWriter } from '../LabelFileWriter.js';
import { apocRows } from './apocRows.js';
import { conceptNetRows } from './conceptNetRows.js';
import { edgeRows, exportHeader, holdsRdfTerms } from './edgeRows.js';
import { kgtkRows } from './kgtkRows.js';
import { labelRows } from './labelRows.js';
import { nodeRows } from './nodeRows.js';
import { type Layout, planTable, type TablePlan } from './planTable.js';
import type { Row, RowHandler, Table } from './Table.js';

const previewRows = 8;
const previewCellLength = 200;

const rowWriters: Record<Exclude<Layout, 'labels'>, (plan: TablePlan, reading: Reading) => RowHandler> = {
  triples: edgeRows,
  edges: edgeRows,
  nodes: nodeRows,
  kgtk: kgtkRows,
  conceptnet: conceptNetRows,
  apoc: apocRows,
};

export function tablePart(table: Table, options: ReadOptions): Part {
  const plan = planTable(table, options);
  return {
    name: table.name,
    format: plan.layout === 'triples' ? table.format : plan.layout,
    stage: plan.layout === 'nodes' ? Stage.nodes : plan.layout === 'labels' ? Stage.labels : Stage.facts,
    table: describeTable(plan, table.delimiter),
    problem: plan.problem,
    read: (reading) => readTable(table, plan, reading),
  };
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

async function readTable(table: Table, plan: TablePlan, reading: Reading): Promise<void> {
  const { layout, width, headers, edges } = plan;
  const labels = new LabelFileWriter(reading);
  const write = layout === 'labels' ? labelRows(plan, labels, table.name) : rowWriters[layout](plan, reading);
  const needed =
    1 +
    (layout === 'nodes'
      ? plan.idColumn
      : Math.max(edges.head?.id ?? 0, edges.tail?.id ?? 1, edges.typeRequired ? edges.types[0]! : 0));
  if (plan.note) reading.warn(plan.note);

  let leadingRows = plan.leadingRows;
  // In these, quotation marks tell a string from an id, unless a spreadsheet has put them around everything.
  const quoted = table.quotesFirstCell === true || (layout !== 'kgtk' && !holdsRdfTerms(plan));
  const isHeaderAgain = headerTest(headers);
  // An export's quotation marks are never stray.
  const shape = { width: headers?.[0] === exportHeader[0] ? 0 : width, quoted };
  await table.read(reading, shape, (row) => {
    if (leadingRows > 0) return void leadingRows--;
    if (row.length !== width && layout !== 'labels') {
      let length = row.length;
      while (length > width && row.text(length - 1) === '') length--;
      if (length > width || length < needed) {
        if (!/^(#|```)/.test(row.text(0))) reading.skip(row.line, describeWrongWidth(width, length, table.delimiter));
        return;
      }
    }
    if (!isHeaderAgain(row)) write(row);
  });
  labels.end();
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
