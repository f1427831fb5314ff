import type { Graph } from '../graph/Graph.js';
import type { GraphPart } from '../graph/GraphSource.js';
import { runQuery } from '../plan/run/runQuery.js';
import type { GraphTables } from './GraphTables.js';
import { LocalSource } from './LocalSource.js';
import { buildSnapshot } from './snapshot/buildSnapshot.js';
import type { Snapshot } from './snapshot/Snapshot.js';

/** Searches a snapshot whose columns are in memory. Every part that is asked for is the whole graph. */
export class MemorySource extends LocalSource {
  readonly graph: Graph;

  constructor(snapshot: Snapshot) {
    super(snapshot);
    const { offsets, steps, targets, kinds } = snapshot.columns;
    const { explorer } = this;
    this.graph = {
      nodeCount: kinds.length,
      offsets: offsets.subarray(0, offsets.length),
      steps: steps.subarray(0, steps.length),
      targets: targets.subarray(0, targets.length),
      kinds: kinds.subarray(0, kinds.length),
      relations: this.relations,
      id: (node) => explorer.id(node),
      name: (node) => explorer.name(node),
      find: (id) => explorer.find(id),
    };
  }

  neighbourhood: LocalSource['neighbourhood'] = () => this.whole();

  follow: LocalSource['follow'] = () => this.whole();

  run: LocalSource['run'] = async (query, bounds) => runQuery(query, this.graph, await this.schema(), bounds);

  private async whole(): Promise<GraphPart> {
    return { graph: this.graph, cutBy: null };
  }
}

export function memorySource(tables: GraphTables): MemorySource {
  return new MemorySource(buildSnapshot(tables));
}
