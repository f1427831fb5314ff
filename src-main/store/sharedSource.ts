import { KuzuSource, type QueryEdges } from './KuzuSource.js';
import type { LocalSource } from './LocalSource.js';
import { MemorySource } from './memorySource.js';
import { type SharedGraph, snapshotOf } from './snapshot/SharedGraph.js';

/** An open graph's source, for any thread. `queryEdges` reaches the thread that opened it, and is used only over budget. */
export function sharedSource(shared: SharedGraph, queryEdges: QueryEdges): LocalSource {
  const snapshot = snapshotOf(shared);
  return 'descriptor' in shared.data ? new KuzuSource(snapshot, queryEdges) : new MemorySource(snapshot);
}
