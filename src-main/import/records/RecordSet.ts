import type { GraphDraft } from '../draft/GraphDraft.js';
import type { ImportLog } from '../ImportLog.js';
import { mapTables } from './mapTables.js';
import { claimName, RecordTable } from './RecordTable.js';
import { RecordWriter } from './RecordWriter.js';

/** The record tables of one import. They are held until all are read, since a link can be seen only from both its ends. */
export class RecordSet {
  private tables: RecordTable[] = [];
  private readonly names = new Set<string>();

  constructor(
    private readonly draft: GraphDraft,
    private readonly log: ImportLog,
  ) {}

  add(name: string, source: string): RecordTable {
    const table = new RecordTable(claimName(name, this.names), source);
    this.tables.push(table);
    return table;
  }

  /** Writes the tables to the draft, and lets go of them. */
  write(): void {
    new RecordWriter(this.draft, this.log, mapTables(this.tables, this.log)).write();
    this.tables = [];
  }
}
