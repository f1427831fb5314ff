import { singularOf } from '../../schema/relationPhrase.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { spacedAlias } from '../../text/meaning/readableName.js';
import { spacedWords, typeRelation } from '../../text/meaning/relationName.js';
import { cellLiteral } from '../../text/values/columnType.js';
import { textLiteral } from '../../text/values/literalOf.js';
import type { GraphDraft } from '../draft/GraphDraft.js';
import { excerpt, type ImportLog } from '../ImportLog.js';
import { type Column, empty, isBlankKey, keyAt, wholeKey } from './Column.js';
import { columnRelationId } from './columnRelationId.js';
import { describeMisfit } from './describeMisfit.js';
import type { RecordTable } from './RecordTable.js';
import { RowIndex } from './RowIndex.js';
import type { Link, TableMapping } from './TableMapping.js';

/** Keeps a link table apart from a column of the same name. */
const tablePrefix = 'urn:frag:table:';

type AddFact = (relation: number, tail: number) => unknown;
/** Gives the facts of one column, or of one link, in a row. */
type CellWriter = (row: number, add: AddFact) => unknown;

/** Writes mapped tables to a draft: a node for each row, and a fact or an edge for each cell. */
export class RecordWriter {
  private readonly rowNodes = new Map<RecordTable, Uint32Array>();
  private readonly indexes = new Map<Column, RowIndex>();
  /** The links that were found to name rows that are not there. */
  private readonly incomplete = new Set<Link>();
  private readonly mappingOf: Map<RecordTable, TableMapping>;
  private readonly columnNames: Set<string>;

  constructor(
    private readonly draft: GraphDraft,
    private readonly log: ImportLog,
    private readonly mappings: TableMapping[],
  ) {
    this.mappingOf = new Map(mappings.map((mapping) => [mapping.table, mapping]));
    this.columnNames = new Set(mappings.flatMap(({ table }) => table.columns.map(({ name }) => name)));
  }

  write(): void {
    const filled = this.mappings.filter(({ table }) => table.rows > 0);
    for (const mapping of filled) if (!mapping.isEdges) this.rowNodes.set(mapping.table, this.addRowNodes(mapping));
    for (const mapping of filled) {
      const writeRow = mapping.isEdges ? this.edgeWriter(mapping) : this.thingWriter(mapping);
      const { fileRuns, rows } = mapping.table;
      fileRuns.forEach(({ file, start }, run) => {
        this.draft.fileRuns.push({ file, start: this.draft.heads.length });
        for (let row = start; row < (fileRuns[run + 1]?.start ?? rows); row++) writeRow(row);
      });
    }
  }

  private addRowNodes({ table, key, name }: TableMapping): Uint32Array {
    const { draft } = this;
    const nodes = new Uint32Array(table.rows);
    const noun = rowNoun(table);
    let number = 0;
    for (let row = 0; row < table.rows; row++) {
      // The graph that the table is added to may have numbered rows of it already.
      if (key.length === 0) while (draft.nodes.find(`${table.name}#${++number}`) >= 0);
      const ownKey = key.length > 0 ? keyAt(key, row) : number;
      const node = (nodes[row] = draft.entity(`${table.name}${key.length > 0 ? '/' : '#'}${ownKey}`));
      const ownName = name
        .map((column) => column.textAt(row))
        .join(' ')
        .trim();
      draft.labels.add(node, ownName === '' ? LabelRole.standIn : LabelRole.name, ownName || `${noun} ${ownKey}`);
    }
    return nodes;
  }

  private thingWriter(mapping: TableMapping): (row: number) => void {
    const { draft } = this;
    const { table, links } = mapping;
    const nodes = this.rowNodes.get(table)!;
    const cells = [
      ...this.valueCells(mapping),
      ...links.map((link) => this.linkCells(link, table, this.columnRelation(linkHeader(link)))),
    ];
    if (table.parent) cells.push(this.parentCells(table.parent));
    const hasType = draft.relation(typeRelation);
    const type = this.addType(table);
    let node = 0;
    const add: AddFact = (relation, tail) => draft.add(node, relation, tail);
    return (row) => {
      node = nodes[row]!;
      add(hasType, type);
      for (const writeCell of cells) writeCell(row, add);
    };
  }

  private addType(table: RecordTable): number {
    const { labels } = this.draft;
    const type = this.draft.entity(`type:${table.name}`);
    labels.add(type, LabelRole.label, typeName(table));
    labels.add(type, LabelRole.alias, spacedAlias('', typeName(table)) ?? '');
    // If every row of `staff` says that it is an Employee, that is another name for the type.
    const stated = table.column('type');
    if (stated?.distinct === 1 && stated.filled === table.rows && table.rows > 1)
      labels.add(type, LabelRole.alias, stated.text(1));
    return type;
  }

  /** Every row gets an edge node, even with no properties or a missing end, so that the rows can be counted. */
  private edgeWriter(mapping: TableMapping): (row: number) => void {
    const { draft } = this;
    const { table, links } = mapping;
    const name = table.edgesOf ?? table.name;
    const isTaken = this.columnNames.has(name) || columnRelationId(name) !== name;
    const relation = this.relation(isTaken ? tablePrefix + encodeURIComponent(name) : name, name);
    const values = this.valueCells(mapping);
    const ends = draft.edgeNodes.endRelations(relation).map((end, at) => {
      const link = links[at]!;
      if (!table.edgesOf)
        draft.labelRelation(draft.relations.texts.text(end), LabelRole.label, spacedWords(linkHeader(link)));
      return this.linkCells(link, table, end);
    });
    return (row) => {
      const facts: [relation: number, node: number][] = [];
      const add: AddFact = (key, node) => facts.push([key, node]);
      for (const writeEnd of ends) writeEnd(row, add);
      if (facts.length === 2) draft.add(facts[0]![1], relation, facts[1]![1]);
      for (const writeCell of values) writeCell(row, add);
      const edge = draft.edgeNodes.create(facts);
      for (const [key, value] of facts) draft.add(edge, key, value);
    };
  }

  /** The cells of a key of several columns stay values too, since its one edge does not show them. */
  private valueCells({ table, links, leftOut, chosen }: TableMapping): CellWriter[] {
    const linked = new Set(links.flatMap(({ columns }) => (columns.length === 1 ? columns : [])));
    return table.columns
      .filter((column) => !linked.has(column) && !leftOut.has(column))
      .map((column): CellWriter => {
        const doubt =
          column.type.ambiguity ?? (chosen.has(column) && column.type.type === 'text' ? null : describeMisfit(column));
        if (doubt) this.log.warn(`${table.source}: in ${table.name}.${column.name}, ${doubt}.`);
        const relation = this.columnRelation(column.name);
        const literals = new Int32Array(column.distinct + 1).fill(-1);
        for (let code = 1; code <= column.distinct; code++) {
          const literal = column.literal(code);
          if (literal) literals[code] = this.draft.literal(literal);
        }
        return eachValue(column, (code, add) => literals[code]! >= 0 && add(relation, literals[code]!));
      });
  }

  private linkCells(link: Link, from: RecordTable, relation: number): CellWriter {
    const { columns, target, targetColumns } = link;
    const index = this.indexOf(targetColumns);
    const nodes = this.rowNodes.get(target) ?? [];
    const addRows = (first: number, add: AddFact): void => {
      for (let row = first; row >= 0; row = index.next(row)) add(relation, nodes[row]!);
    };
    if (columns.length > 1) {
      return (row, add) => {
        const key = keyAt(columns, row);
        const first = index.first(key);
        if (first >= 0) addRows(first, add);
        else if (key !== '')
          add(
            relation,
            this.addStandIn(
              link,
              from,
              key,
              columns.map((column) => wholeKey(column.textAt(row))),
            ),
          );
      };
    }

    const column = columns[0]!;
    const firstRows = new Int32Array(column.distinct + 1).fill(-1);
    const standIns = new Int32Array(column.distinct + 1).fill(-1);
    let loose: string | undefined;
    for (let code = 1; code <= column.distinct; code++) {
      const text = column.text(code);
      firstRows[code] = index.first(wholeKey(text));
      const near = firstRows[code]! < 0 && link.origin !== 'declared' ? targetColumns[0]!.findLoosely(text) : -1;
      if (near < 0) continue;
      firstRows[code] = index.first(targetColumns[0]!.text(near));
      loose ??= `${excerpt(text)} was taken for ${excerpt(targetColumns[0]!.text(near))}`;
    }
    if (loose)
      this.log.warn(`${from.source}: in ${from.name}.${column.name}, case and spacing were ignored: ${loose}.`);
    return eachValue(column, (code, add) => {
      if (firstRows[code]! >= 0) return addRows(firstRows[code]!, add);
      const key = wholeKey(column.text(code));
      if (link.origin !== 'declared' && isBlankKey(key)) return;
      if (standIns[code]! < 0) standIns[code] = this.addStandIn(link, from, key, [key]);
      add(relation, standIns[code]!);
    });
  }

  private parentCells({ table, rows }: NonNullable<RecordTable['parent']>): CellWriter {
    const relation = this.columnRelation(table.name);
    const nodes = this.rowNodes.get(table)!;
    return (row, add) => add(relation, nodes[Number(rows.textAt(row))]!);
  }

  private indexOf(columns: Column[]): RowIndex {
    if (columns.length > 1) return new RowIndex(columns);
    return this.indexes.get(columns[0]!) ?? this.indexes.set(columns[0]!, new RowIndex(columns)).get(columns[0]!)!;
  }

  /** For a key that no row has. It has no type, so that it is not counted as a row, and its id is the one that the row would have. */
  private addStandIn(link: Link, from: RecordTable, key: string, cells: string[]): number {
    const { draft } = this;
    const { columns, target, targetColumns } = link;
    if (!this.incomplete.has(link) && !target.isPartial) {
      this.incomplete.add(link);
      this.log.warn(
        `${from.source}: some cells of ${from.name}.${linkHeader(link)}, such as ${excerpt(key)}, name no row of ${target.name}. Each got an entity with no type.`,
      );
    }
    const { key: ownKey, name } = this.mappingOf.get(target)!;
    const isOwnKey =
      ownKey.length === targetColumns.length && ownKey.every((column, at) => column === targetColumns[at]);
    const node = draft.entity(`${target.name}${isOwnKey ? '' : `?${targetColumns[0]!.name}`}/${key}`);
    if (draft.labels.has(node)) return node;
    draft.labels.add(node, LabelRole.standIn, name[0] === targetColumns[0] ? key : `${rowNoun(target)} ${key}`);
    targetColumns.forEach((column, at) => {
      const literal =
        cellLiteral(cells[at]!, (column.filled > 0 ? column : columns[at]!).type) ?? textLiteral(cells[at]!);
      draft.add(node, this.columnRelation(column.name), draft.literal(literal));
    });
    return node;
  }

  private columnRelation(header: string): number {
    return this.relation(columnRelationId(header), header);
  }

  private relation(id: string, header: string): number {
    // Other sources' `id` and `uuid` are a tool's bookkeeping, but people ask for a table's.
    this.draft.bookkeeping.set(id, false);
    if (id !== header) this.draft.labelRelation(id, LabelRole.label, spacedWords(header));
    return this.draft.relation(id);
  }
}

function eachValue(column: Column, write: (code: number, add: AddFact) => unknown): CellWriter {
  return (row, add) => {
    const code = column.codeAt(row);
    if (code !== empty) write(code, add);
    if (column.holdsLists) for (const more of column.moreCodesAt(row)) write(more, add);
  };
}

function typeName(table: RecordTable): string {
  return table.name.replaceAll('_', ' ');
}

/** A row of `order_items` is an order item. */
function rowNoun(table: RecordTable): string {
  return typeName(table).replace(/\p{L}+$/u, (word) => {
    const singular = singularOf(word.toLowerCase());
    return word.toLowerCase().startsWith(singular) ? word.slice(0, singular.length) : word[0] + singular.slice(1);
  });
}

function linkHeader({ columns }: Link): string {
  return columns.map(({ name }) => name).join('_');
}
