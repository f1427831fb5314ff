import { Column } from './Column.js';

/** A foreign key as a database declares it. With no `targetColumns` it names the target's primary key. */
export interface ForeignKey {
  columns: string[];
  target: string;
  targetColumns: string[];
}

/** Rows that each describe one thing, or one link between two things. Every source of records fills these. */
export class RecordTable {
  readonly columns: Column[] = [];
  rows = 0;
  /** The file of each run of rows, as the draft numbers files, and the run's first row. */
  readonly fileRuns: { file: number; start: number }[] = [];
  primaryKey: string[] = [];
  foreignKeys: ForeignKey[] = [];

  constructor(
    /** Also the type of its rows. No two tables of an import share one. */
    public name: string,
    /** The file or sheet, for messages. */
    readonly source: string,
  ) {}

  /** Rows from now on come from this file. Gives the columns with these names, and adds those that are new. */
  startFile(file: number, columnNames: string[]): Column[] {
    this.fileRuns.push({ file, start: this.rows });
    const known = new Map(this.columns.map((column) => [column.name, column]));
    const columns = columnNames.map((name) => known.get(name) ?? new Column(name));
    for (const column of columns) if (!known.has(column.name)) this.columns.push(column);
    this.endFile();
    return columns;
  }

  /** Fills up the columns that the last file did not have. */
  endFile(): void {
    for (const column of this.columns) while (column.rows < this.rows) column.push('');
  }

  column(name: string): Column | undefined {
    return findNamed(this.columns, name);
  }
}

/** Case does not count, as in SQL, unless it tells two apart. */
export function findNamed<Item extends { name: string }>(items: readonly Item[], name: string): Item | undefined {
  const lower = name.toLowerCase();
  return items.find((item) => item.name === name) ?? items.find((item) => item.name.toLowerCase() === lower);
}

/** Adds a number to a name until it is free, and takes it. */
export function claimName(name: string, taken: Set<string>): string {
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name} ${number}`;
  taken.add(free);
  return free;
}
