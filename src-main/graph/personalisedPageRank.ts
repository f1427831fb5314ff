import { type Adjacency, degreeOf, NodeKind } from './Graph.js';
import type { Cancellation } from './GraphSource.js';

export interface PageRankOptions {
  /** The chance that a walk goes on, rather than starting again at a topic. */
  damping: number;
  maxIterations: number;
  /** Stop when an iteration moves less mass than this. Default: 1e-7. */
  tolerance?: number;
  cancellation?: Cancellation;
}

/**
 * Each node's exact share of the time spent by a walk that keeps restarting at the topics.
 * It also restarts at a literal, since nothing continues through one. The cost is the whole graph's: pass a neighbourhood.
 */
export function personalisedPageRank(
  graph: Adjacency,
  topics: readonly number[],
  { damping, maxIterations, tolerance = 1e-7, cancellation }: PageRankOptions,
): { scores: Float64Array; converged: boolean } {
  const { nodeCount, offsets, targets, kinds } = graph;
  const restart = new Float64Array(nodeCount);
  const starts = new Set(topics);
  for (const topic of starts) restart[topic] = (1 - damping) / starts.size;
  const passedOn = new Float64Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    const degree = degreeOf(graph, node);
    if (degree > 0 && (kinds[node] !== NodeKind.literal || restart[node]! > 0)) passedOn[node] = damping / degree;
  }

  // Gauss-Seidel: using each new score at once takes about half the iterations of the power method.
  const scores = new Float64Array(nodeCount);
  const perEdge = new Float64Array(nodeCount);
  let moved = Infinity;
  for (let iteration = 0; iteration < maxIterations && moved >= tolerance; iteration++) {
    cancellation?.throwIfAborted();
    moved = 0;
    for (let node = 0, edge = 0; node < nodeCount; node++) {
      let score = restart[node]!;
      for (const end = offsets[node + 1]!; edge < end; edge++) score += perEdge[targets[edge]!]!;
      moved += score - scores[node]!;
      scores[node] = score;
      perEdge[node] = score * passedOn[node]!;
    }
  }

  // Sending the mass of dead ends back to the topics would only scale every score.
  const total = scores.reduce((sum, score) => sum + score, 0) || 1;
  return { scores: scores.map((score) => score / total), converged: moved < tolerance };
}
