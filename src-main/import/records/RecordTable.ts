import { limits, OverLimit } from '../limits.js';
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
  /** A preview read only its first rows. */
  isPartial = false;
  /** The file of each run of rows, as the draft numbers files, and the run's first row. */
  readonly fileRuns: { file: number; start: number }[] = [];
  primaryKey: string[] = [];
  foreignKeys: ForeignKey[] = [];
  /** Columns whose headers, such as `from` and `to`, say that they name rows, but not of which table. */
  ends: string[] = [];
  /** A cell may be a list that was joined into one text. A database's cells are taken as they are. */
  mayJoinLists = false;
  /** It comes from a graph, where what is not an edge is a value. */
  declaresAllLinks = false;
  /** Where the source says that its rows are edges: their relation. */
  edgesOf: string | undefined;
  /** Where it was a list inside each row of another table: that table, and for each row the one that held it. */
  parent: { table: RecordTable; rows: Column } | undefined;
  private readonly columnsByName = new Map<string, Column>();

  constructor(
    /** Also the type of its rows. No two tables of an import share one. */
    public name: string,
    /** The file or sheet, for messages. */
    readonly source: string,
  ) {}

  /** Rows from now on come from this file. */
  startFile(file: number): void {
    if (this.fileRuns.at(-1)?.file !== file) this.fileRuns.push({ file, start: this.rows });
  }

  /** The column of this very name, ready to take the next row's cell. It is added if it is new. */
  columnToFill(name: string): Column {
    let column = this.columnsByName.get(name);
    if (!column) {
      if (this.columns.length === limits.columns)
        throw new OverLimit(`a table has over ${limits.columns.toLocaleString('en')} columns, the limit`);
      this.columnsByName.set(name, (column = new Column(name)));
      this.columns.push(column);
    }
    column.padTo(this.rows);
    return column;
  }

  /** Puts a column in the place of the one that has its name. */
  replace(column: Column): void {
    this.columns[this.columns.indexOf(this.columnsByName.get(column.name)!)] = column;
    this.columnsByName.set(column.name, column);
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
