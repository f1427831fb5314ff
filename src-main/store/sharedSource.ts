import { KuzuSource, type KuzuQueries } from './KuzuSource.js';
import type { LocalSource } from './LocalSource.js';
import { MemorySource } from './memorySource.js';
import { type SharedGraph, snapshotOf } from './snapshot/SharedGraph.js';

/** An open graph's source, for any thread. `kuzu` is used only over budget. */
export function sharedSource(shared: SharedGraph, kuzu: KuzuQueries): LocalSource {
  const snapshot = snapshotOf(shared);
  return 'descriptor' in shared.data ? new KuzuSource(snapshot, kuzu) : new MemorySource(snapshot);
}
