import type { Graph } from '../graph/Graph.js';
import { runQuery } from '../plan/run/runQuery.js';
import type { GraphTables } from './GraphTables.js';
import { LocalSource } from './LocalSource.js';
import { buildSnapshot } from './snapshot/buildSnapshot.js';
import { graphOf } from './snapshot/graphOf.js';
import type { Snapshot } from './snapshot/Snapshot.js';

/** Searches a snapshot whose columns are in memory. Every part that is asked for is the whole graph. */
export class MemorySource extends LocalSource {
  readonly graph: Graph;

  constructor(snapshot: Snapshot) {
    super(snapshot);
    this.graph = graphOf(snapshot);
  }

  neighbourhood: LocalSource['neighbourhood'] = async () => ({ graph: this.graph, cutBy: null });

  run: LocalSource['run'] = async (query, bounds) => runQuery(query, this.graph, await this.schema(), bounds);
}

export function memorySource(tables: GraphTables): MemorySource {
  return new MemorySource(buildSnapshot(tables));
}
