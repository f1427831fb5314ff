import { LabelRole } from '../../../text/meaning/labelRoleOf.js';
import { excerpt } from '../../ImportLog.js';
import type { Reading } from '../../Reading.js';
import { wholeKey } from '../../records/Column.js';
import { namesTable } from '../../records/headerWords.js';
import { cellId } from './cellText.js';
import { idGroup, subjectOf } from './columnKey.js';
import type { EndColumns } from './edgeColumns.js';
import type { TablePlan } from './planTable.js';
import { cellsOf, type Row, shareOf } from './Table.js';

/** Finds the node that one end of a row refers to, and makes it if no table declared it. */
export class EndReader {
  private readonly prefix: string;
  /** The cells give the names of nodes that a node table declared under other ids. */
  private readonly byName: boolean;
  /** The cells have `1.0` for a node table's `1`, or the reverse. */
  private readonly byWholeKey: boolean;
  /** The tables of records whose keys the cells are, likeliest first. */
  private readonly tables: string[];
  /** A cell is its node's id, and the row says no more about the node. */
  readonly isPlain: boolean;

  constructor(
    private readonly plan: TablePlan,
    private readonly columns: EndColumns,
    private readonly reading: Reading,
    private readonly terms: boolean,
  ) {
    const { properties } = reading.session;
    const header = plan.headers?.[columns.id] ?? '';
    const group = idGroup(header);
    this.prefix = group ? `${group}:` : (properties.idPrefixes.get(subjectOf(header)) ?? '');
    if (!group && !properties.idPrefixes.has(subjectOf(header)) && [...properties.idPrefixes.values()].some(Boolean)) {
      reading.warn(
        'several node tables use the same ids, and these edges do not say which they mean. The first table was assumed; name the columns after the tables, as in movie_id',
      );
    }
    this.byName = cellsOf(plan.rows, columns.id).some(
      (cell) => !properties.isDeclared(this.prefix + cell) && properties.findByName(cell) >= 0,
    );
    this.tables = group ? [] : tablesNamedBy(plan, columns.id, reading);
    const strangers = cellsOf(plan.rows, columns.id).filter((cell) => !properties.isDeclared(this.prefix + cell));
    this.byWholeKey = strangers.some((cell) => properties.isDeclared(this.prefix + otherSpelling(cell)));
    const isUnmatched =
      !this.byName && !this.byWholeKey && this.tables.length === 0 && strangers.length === plan.rows.length;
    if (
      isUnmatched &&
      plan.layout === 'edges' &&
      properties.hasNodes &&
      strangers.every((cell) => reading.session.secondIds.find(this.prefix + cell) < 0) &&
      strangers.length > 0
    )
      reading.warn(
        `no node table has the ids in column ${columns.id + 1}, such as ${excerpt(strangers[0]!)}. Each became a new node`,
      );
    this.isPlain =
      this.prefix === '' &&
      this.tables.length === 0 &&
      !this.byName &&
      !this.byWholeKey &&
      columns.name === undefined &&
      columns.type === undefined;
  }

  /** Gives -1 for an empty cell. */
  node(row: Row): number {
    const { draft, properties, secondIds } = this.reading.session;
    const cell = cellId(row.text(this.columns.id), this.terms);
    if (cell === '') return -1;
    for (const table of this.tables) {
      const record = draft.nodes.find(`${table}/${wholeKey(cell)}`);
      if (record >= 0) return record;
    }
    const isRespelt =
      this.byWholeKey &&
      !properties.isDeclared(this.prefix + cell) &&
      properties.isDeclared(this.prefix + otherSpelling(cell));
    const id = this.prefix + (isRespelt ? otherSpelling(cell) : cell);
    const named = this.byName && !properties.isDeclared(id) ? properties.findByName(cell) : secondIds.find(id);
    if (named >= 0) return named;

    const node = this.plan.layout === 'edges' ? draft.entity(id) : draft.node(id);
    const { name, type } = this.columns;
    if (name !== undefined && !draft.labels.has(node)) draft.labels.add(node, LabelRole.name, row.text(name));
    if (type !== undefined && row.text(type) !== '' && !/^(literal|uri|bnode)$/i.test(row.text(type)))
      properties.addType(node, row.text(type));
    return node;
  }
}

function otherSpelling(id: string): string {
  return /^\d+$/.test(id) ? `${id}.0` : wholeKey(id);
}

function tablesNamedBy({ rows, headers, layout, edges }: TablePlan, column: number, reading: Reading): string[] {
  const { draft, records } = reading.session;
  const cells = cellsOf(rows, column).filter((cell) => draft.nodes.find(cell) < 0);
  const areNumbers = cells.every((cell) => /^\d+(\.0+)?$/.test(cell));
  // At the end of a triple, a number is more likely a year or an amount.
  if (
    records.written.length === 0 ||
    (layout === 'triples' && edges.typeRequired && column === edges.tail?.id && areNumbers)
  )
    return [];
  const header = headers?.[column] ?? '';
  const fits = records.written
    .map((table) => {
      const named = cells.filter((cell) => areNumbers || !/^\d+$/.test(cell));
      const share = shareOf(named, (cell) => draft.nodes.find(`${table}/${wholeKey(cell)}`) >= 0);
      return { table, share, fit: share + namesTable(header, table) };
    })
    .filter(({ share }) => share > (areNumbers ? 0.5 : 0))
    .sort((a, b) => b.fit - a.fit);
  if (areNumbers && fits.length > 1 && fits[0]!.fit === fits[1]!.fit)
    reading.warn(
      `the ids in column ${column + 1} fit both ${fits[0]!.table} and ${fits[1]!.table}. The first was assumed; name the column after its table`,
    );
  return fits.slice(0, areNumbers ? 1 : undefined).map(({ table }) => table);
}
