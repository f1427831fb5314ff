import { allSimplePaths, type FoundPaths } from '../../graph/allSimplePaths.js';
import { dijkstra } from '../../graph/dijkstra.js';
import { type Graph, NodeKind, type NodePath, relationOf, type Step } from '../../graph/Graph.js';
import { tripleCount } from '../../graph/Subgraph.js';
import type { KeptRelations } from './pruneRelations.js';
import { limitOf, type Retrieval, topicsIn } from './Retrieval.js';

/**
 * A step costs 1, and a little more the less its relation is like the question. The extras of a whole path stay below
 * one step, so they only choose among paths that are equally short.
 */
function stepCosts(relations: KeptRelations, hops: number): (step: Step) => number {
  const scores = [...relations.values()];
  const best = scores[0] ?? 0;
  const range = best - (scores.at(-1) ?? 0) || 1;
  return (step) => 1 + (best - relations.get(relationOf(step))!) / range / (hops + 1);
}

/** PathRetrieve: every simple path for a simple question, and one shortest path to each entity for a complex one. */
export function searchPaths(graph: Graph, relations: KeptRelations, retrieval: Retrieval): NodePath[] {
  const { route, hops, settings, tracer, cancellation } = retrieval;
  const topics = topicsIn(graph, retrieval);
  const options = {
    maxHops: hops,
    maxPaths: Math.ceil(settings.maxPaths / topics.length),
    searched: (step: Step) => relations.has(relationOf(step)),
    cost: stepCosts(relations, hops),
    cancellation,
  };
  const searches = topics.map((topic): FoundPaths =>
    route === 'simple' ? allSimplePaths(graph, [topic], options) : dijkstra(graph, topic, options),
  );
  const paths = searches
    .flatMap((search) => search.paths)
    .filter(({ nodes }) => graph.kinds[nodes.at(-1)!] !== NodeKind.nameless);
  tracer.record({
    stage: 'search',
    method: route === 'simple' ? 'breadth-first search' : 'Dijkstra',
    input: tripleCount(graph),
    output: paths.length,
    unit: 'paths',
    cutBy: searches.some((search) => search.cut) ? limitOf(settings.maxPaths, 'paths') : null,
  });
  return paths;
}
