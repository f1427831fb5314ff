import { LabelRole } from '../../../text/meaning/labelRoleOf.js';
import type { Reading } from '../../Reading.js';
import { cellId } from './cellText.js';
import { idGroup, subjectOf } from './columnKey.js';
import type { EndColumns } from './edgeColumns.js';
import type { TablePlan } from './planTable.js';
import { cellsOf, type Row } from './Table.js';

/** Finds the node that one end of a row refers to, and makes it if no table declared it. */
export class EndReader {
  private readonly prefix: string;
  /** The cells give the names of nodes that a node table declared under other ids. */
  private readonly byName: boolean;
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
    this.isPlain = this.prefix === '' && !this.byName && columns.name === undefined && columns.type === undefined;
  }

  /** Gives -1 for an empty cell. */
  node(row: Row): number {
    const { draft, properties, secondIds } = this.reading.session;
    const cell = cellId(row.text(this.columns.id), this.terms);
    if (cell === '') return -1;
    const id = this.prefix + cell;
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
