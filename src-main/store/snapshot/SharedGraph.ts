import { PagedColumn } from './PagedColumn.js';
import type { GraphContents, Snapshot } from './Snapshot.js';
import { arrayTypes, columnsOf, type Sections } from './snapshotLayout.js';

/** An open snapshot as plain data. Posting it to a worker thread copies no column. */
export interface SharedGraph {
  contents: GraphContents;
  sections: Sections;
  /** Threads share file descriptors too, and an open file outlives its deletion. */
  data: SharedArrayBuffer | { descriptor: number; start: number };
  folder?: string;
}

export function snapshotOf({ contents, sections, data, folder }: SharedGraph): Snapshot {
  const columns = columnsOf(sections, ({ start, length, width }) => {
    if ('descriptor' in data) return new PagedColumn(data.descriptor, { start: data.start + start, length, width });
    return width === 1
      ? Buffer.from(data, start, length)
      : new arrayTypes[width](data as ArrayBufferLike as ArrayBuffer, start, length);
  });
  return { contents, columns, folder };
}
