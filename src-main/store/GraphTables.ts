import type { SourceFile } from '../api/graphs.js';
import type { TripleColumns } from '../graph/buildAdjacency.js';
import type { Relation } from '../graph/Graph.js';

/** UTF-8 strings laid end to end: string `i` runs from `offsets[i]` to `offsets[i + 1]`. */
export interface StringColumn {
  bytes: Uint8Array;
  offsets: Uint32Array;
}

/** Parts a node's aliases inside one string. */
export const aliasSeparator = '\u001f';

/** A finished graph as flat columns: what an import hands to the store, and what the store reads back. */
export interface GraphTables {
  nodes: {
    /** Unique. A literal's id is its N-Triples form, such as `"1982"^^<…#gYear>` or `"text"@en`. */
    ids: StringColumn;
    /** A literal's value; empty for a nameless node. */
    names: StringColumn;
    aliases: StringColumn;
    descriptions: StringColumn;
    /** A `NodeKind` for each node. */
    kinds: Uint8Array;
  };
  relations: Relation[];
  /** `files` holds, for each triple, the index of the first file that stated it. */
  triples: TripleColumns & { files: Uint16Array };
  files: SourceFile[];
}
