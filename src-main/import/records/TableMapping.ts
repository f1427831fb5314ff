import type { Column } from './Column.js';
import type { RecordTable } from './RecordTable.js';

/** Columns whose cells name rows of a table. */
export interface Link {
  columns: Column[];
  target: RecordTable;
  targetColumns: Column[];
  origin: 'declared' | 'inferred' | 'chosen';
}

/** What a table's columns mean. A column that is no link, and is not left out, gives values. */
export interface TableMapping {
  table: RecordTable;
  /** Tells the rows apart. Empty if nothing does. */
  key: Column[];
  /** A row's name is these cells, with spaces between. */
  name: Column[];
  links: Link[];
  leftOut: Set<Column>;
  /** The columns whose role the user has set. */
  chosen: Set<Column>;
  /** Each row is an edge from what the first link names to what the second does. */
  isEdges: boolean;
}
