import { type Adjacency, degreeOf, NodeKind } from './Graph.js';
import type { Cancellation } from './GraphSource.js';
import { seededRandom } from './seededRandom.js';

export interface RandomWalkOptions {
  damping: number;
  walks: number;
  /** Default: 1, so that a question always gets the same answer. */
  seed?: number;
  cancellation?: Cancellation;
}

/** Estimates `personalisedPageRank` by each node's share of the visits of simulated walks. */
export function randomWalkWithRestart(
  graph: Adjacency,
  topics: readonly number[],
  { damping, walks, seed = 1, cancellation }: RandomWalkOptions,
): Float64Array {
  const random = seededRandom(seed);
  const starts = [...new Set(topics)];
  const visits = new Float64Array(graph.nodeCount);
  if (starts.length === 0) return visits;
  let total = 0;
  for (let walk = 0; walk < walks; walk++) {
    if (walk % 4096 === 0) cancellation?.throwIfAborted();
    for (let node = starts[walk % starts.length]!; ;) {
      visits[node]!++;
      total++;
      const degree = degreeOf(graph, node);
      const isDeadEnd = degree === 0 || (graph.kinds[node] === NodeKind.literal && !starts.includes(node));
      if (isDeadEnd || random() >= damping) break;
      node = graph.targets[graph.offsets[node]! + Math.floor(random() * degree)]!;
    }
  }
  return visits.map((count) => count / total);
}
