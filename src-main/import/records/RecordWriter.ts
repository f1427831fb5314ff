import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { spacedWords, typeRelation } from '../../text/meaning/relationName.js';
import { cellLiteral } from '../../text/values/columnType.js';
import { textLiteral } from '../../text/values/literalOf.js';
import type { GraphDraft } from '../draft/GraphDraft.js';
import type { ImportLog } from '../ImportLog.js';
import { type Column, keyAt } from './Column.js';
import { columnRelationId } from './columnRelationId.js';
import type { RecordTable } from './RecordTable.js';
import { RowIndex } from './RowIndex.js';
import type { Link, TableMapping } from './TableMapping.js';

/** Keeps a link table apart from a column of the same name. */
const tablePrefix = 'urn:frag:table:';

/** Writes mapped tables to a draft: a node for each row, and a fact or an edge for each cell. */
export class RecordWriter {
  private readonly rowNodes = new Map<RecordTable, Uint32Array>();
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
    const type = typeName(table);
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
      draft.labels.add(node, ownName === '' ? LabelRole.standIn : LabelRole.name, ownName || `${type} ${ownKey}`);
    }
    return nodes;
  }

  private thingWriter(mapping: TableMapping): (row: number) => void {
    const { draft } = this;
    const { table, links } = mapping;
    const nodes = this.rowNodes.get(table)!;
    const values = this.valueColumns(mapping);
    const edges = links.map((link) => ({
      relation: this.columnRelation(linkHeader(link)),
      targetsOf: this.follow(link, table),
    }));
    const hasType = draft.relation(typeRelation);
    const type = draft.entity(`type:${table.name}`);
    draft.labels.add(type, LabelRole.label, typeName(table));
    return (row) => {
      const node = nodes[row]!;
      draft.add(node, hasType, type);
      for (const { column, relation, literals } of values) {
        const literal = literals[column.codeAt(row)]!;
        if (literal >= 0) draft.add(node, relation, literal);
      }
      for (const { relation, targetsOf } of edges)
        for (const target of targetsOf(row)) draft.add(node, relation, target);
    };
  }

  /** Every row gets an edge node, even with no properties or a missing end, so that the rows can be counted. */
  private edgeWriter(mapping: TableMapping): (row: number) => void {
    const { draft } = this;
    const { table, links } = mapping;
    const isTaken = this.columnNames.has(table.name) || columnRelationId(table.name) !== table.name;
    const relation = this.relation(isTaken ? tablePrefix + table.name : table.name, table.name);
    const values = this.valueColumns(mapping);
    const ends = draft.edgeNodes.endRelations(relation).map((endRelation, at) => {
      draft.labelRelation(
        draft.relations.texts.text(endRelation),
        LabelRole.label,
        spacedWords(linkHeader(links[at]!)),
      );
      return { endRelation, targetsOf: this.follow(links[at]!, table) };
    });
    return (row) => {
      const facts: [relation: number, node: number][] = [];
      for (const { endRelation, targetsOf } of ends)
        for (const target of targetsOf(row)) facts.push([endRelation, target]);
      if (facts.length === 2) draft.add(facts[0]![1], relation, facts[1]![1]);
      for (const { column, relation, literals } of values) {
        const literal = literals[column.codeAt(row)]!;
        if (literal >= 0) facts.push([relation, literal]);
      }
      const edge = draft.edgeNodes.create(facts);
      for (const [key, value] of facts) draft.add(edge, key, value);
    };
  }

  /** With the node of each code, or -1 where the cell says nothing. */
  private valueColumns({
    table,
    links,
    leftOut,
  }: TableMapping): { column: Column; relation: number; literals: Int32Array }[] {
    const linked = new Set(links.flatMap(({ columns }) => (columns.length === 1 ? columns : [])));
    return table.columns
      .filter((column) => !linked.has(column) && !leftOut.has(column))
      .map((column) => {
        const { ambiguity } = column.type;
        if (ambiguity) this.log.warn(`${table.source}, ${column.name}: ${ambiguity}.`);
        const literals = new Int32Array(column.distinct + 1).fill(-1);
        for (let code = 1; code <= column.distinct; code++) {
          const literal = cellLiteral(column.text(code), column.type);
          if (literal) literals[code] = this.draft.literal(literal);
        }
        return { column, relation: this.columnRelation(column.name), literals };
      });
  }

  /** Gives the nodes that a row's foreign key names. */
  private follow(link: Link, from: RecordTable): (row: number) => number[] {
    const index = new RowIndex(link.targetColumns);
    const nodes = this.rowNodes.get(link.target) ?? [];
    let warned = false;
    return (row) => {
      const key = keyAt(link.columns, row);
      if (key === '') return [];
      const targets: number[] = [];
      for (let target = index.first(key); target >= 0; target = index.next(target)) targets.push(nodes[target]!);
      if (targets.length > 0) return targets;
      if (!warned)
        this.log.warn(
          `${from.source}: some cells of ${from.name}.${link.columns[0]!.name} name no row of ${link.target.name}.`,
        );
      warned = true;
      return [this.addStandIn(link, row)];
    };
  }

  /** For a key that no row has. It has no type, so that it is not counted as a row, and its id is the one that the row would have. */
  private addStandIn({ columns, target, targetColumns }: Link, row: number): number {
    const { draft } = this;
    const key = keyAt(columns, row);
    const { key: ownKey, name } = this.mappingOf.get(target)!;
    const isOwnKey =
      ownKey.length === targetColumns.length && ownKey.every((column, at) => column === targetColumns[at]);
    const node = draft.entity(`${target.name}${isOwnKey ? '' : `?${targetColumns[0]!.name}`}/${key}`);
    if (draft.labels.has(node)) return node;
    draft.labels.add(node, LabelRole.standIn, name[0] === targetColumns[0] ? key : `${typeName(target)} ${key}`);
    targetColumns.forEach((column, at) => {
      const text = keyAt([columns[at]!], row);
      const literal = cellLiteral(text, (column.filled > 0 ? column : columns[at]!).type) ?? textLiteral(text);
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

function typeName(table: RecordTable): string {
  return table.name.replaceAll('_', ' ');
}

function linkHeader({ columns }: Link): string {
  return columns.map(({ name }) => name).join('_');
}
