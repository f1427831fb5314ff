import type { SourceFile } from '../../api/graphs.js';
import type { Relation } from '../../graph/Graph.js';
import type { Column } from '../Column.js';
import type { NameIndex } from '../names/buildNameIndex.js';
import type { Strings } from '../stringColumn.js';

/** What a graph holds, in brief. */
export interface GraphContents {
  triples: number;
  entities: number;
  relations: Relation[];
  files: SourceFile[];
}

export interface SnapshotColumns {
  /** The three arrays of `Adjacency`. */
  offsets: Column;
  steps: Column<Uint16Array | Uint32Array>;
  targets: Column;
  /** For each edge, the file that stated it. Empty when there is one file. */
  edgeFiles: Column<Uint16Array>;
  kinds: Column<Uint8Array>;
  ids: Strings;
  names: Strings;
  aliases: Strings;
  descriptions: Strings;
  index: NameIndex;
}

/** A graph laid out for searching. Its columns are all in memory, or all read from disk on demand. */
export interface Snapshot {
  contents: GraphContents;
  columns: SnapshotColumns;
  /** Where it is stored, and its schema with it. */
  folder?: string;
}
