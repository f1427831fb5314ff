import type { ColumnRole, RecordTablePreview } from '../../api/importing.js';
import type { GraphDraft } from '../draft/GraphDraft.js';
import type { ImportLog } from '../ImportLog.js';
import { describeMapping } from './describeMapping.js';
import { mapTables } from './mapTables.js';
import { claimName, RecordTable } from './RecordTable.js';
import { RecordWriter } from './RecordWriter.js';

/** The record tables of one import. They are held until all are read, since a link can be seen only from both its ends. */
export class RecordSet {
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
    const mappings = mapTables(tables, roles, this.log);
    new RecordWriter(this.draft, this.log, mappings).write();
    return mappings.map(describeMapping);
  }
}
