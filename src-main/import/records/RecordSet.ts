import type { ColumnRole, RecordTablePreview } from '../../api/importing.js';
import { typeRelation } from '../../text/meaning/relationName.js';
import type { GraphDraft } from '../draft/GraphDraft.js';
import type { ImportLog } from '../ImportLog.js';
import { describeMapping } from './describeMapping.js';
import { mapTables } from './mapTables.js';
import { claimName, RecordTable } from './RecordTable.js';
import { RecordWriter } from './RecordWriter.js';

/** The record tables of one import. They are held until all are read, since a link can be seen only from both its ends. */
export class RecordSet {
  /** Once they are written: the tables whose rows the draft has, also those of a graph that is being added to. */
  written: string[] = [];
  private readonly tables: RecordTable[] = [];
  private readonly names = new Set<string>();
  private readonly series = new Map<string, RecordTable>();
  private readonly inner = new Map<RecordTable, Map<string, RecordTable>>();

  constructor(
    private readonly draft: GraphDraft,
    private readonly log: ImportLog,
  ) {}

  add(name: string, source: string): RecordTable {
    const table = new RecordTable(claimName(name, this.names), source);
    this.tables.push(table);
    return table;
  }

  /** Files such as `orders_2023` and `orders_2024` fill one table, if they have the same columns. */
  addOrContinue(name: string, source: string, headers: string[]): RecordTable {
    const common = name.replace(/([-_ .]*(part|chunk|q)?[-_ ]?\(?\d+\)?)+$/i, '') || name;
    const signature = JSON.stringify([common, headers.toSorted()]);
    const table = this.series.get(signature);
    if (!table) return this.series.set(signature, this.add(name, source)).get(signature)!;
    if (!this.names.has(common)) table.name = claimName(common, this.names);
    return table;
  }

  /** The table for the objects that a column of another table lists. */
  within(outer: RecordTable, column: string): RecordTable {
    const tables = this.inner.get(outer) ?? this.inner.set(outer, new Map()).get(outer)!;
    return tables.get(column) ?? tables.set(column, this.add(column, outer.source)).get(column)!;
  }

  /** Writes the tables to the draft, lets go of them, and says how they were understood. */
  write(roles: ColumnRole[]): RecordTablePreview[] {
    const tables = this.tables.splice(0);
    this.series.clear();
    this.inner.clear();
    for (const table of tables) for (const column of table.columns) column.padTo(table.rows);
    this.written = [...new Set([...storedTables(this.draft), ...tables.map(({ name }) => name)])];
    const mappings = mapTables(tables, roles, this.log);
    new RecordWriter(this.draft, this.log, mappings).write();
    return mappings.map(describeMapping);
  }
}

/** A table's rows have ids that begin with its name. */
function storedTables({ nodes, relations, heads, predicates, tails }: GraphDraft): string[] {
  const hasType = relations.find(typeRelation);
  const members = new Map<number, number>();
  for (let at = 0; hasType >= 0 && at < heads.length; at++) {
    if (predicates.values[at] === hasType) members.set(tails.values[at]!, heads.values[at]!);
  }
  return [...members].flatMap(([type, member]) => {
    const table = /^type:(.+)/s.exec(nodes.texts.text(type))?.[1];
    return table !== undefined && nodes.texts.text(member).startsWith(`${table}/`) ? [table] : [];
  });
}
