import { extractNeighbourhood } from '../../graph/extractNeighbourhood.js';
import type { Graph } from '../../graph/Graph.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { tripleCount, withNames } from '../../graph/Subgraph.js';
import { searchedSteps } from '../../graph/walkEdges.js';
import { limitOf, type Retrieval, topicsIn } from './Retrieval.js';

/** G_k: the union of the k-hop neighbourhoods of the question's entities. */
export async function extractSubgraph(source: GraphSource, retrieval: Retrieval): Promise<Graph> {
  const { topicIds, hops, settings, tracer, cancellation } = retrieval;
  const { maxEdges, keptEntities } = settings;
  const part = await source.neighbourhood(topicIds, hops, { fanOut: keptEntities, maxEdges });
  let { graph, cutBy } = part;
  let method = `${hops} hops, walked in place`;

  // Forward push keeps within k hops by itself, and building G_k would cost far more than the push.
  if (settings.entityRanking !== 'push') {
    const searched = searchedSteps(graph.relations);
    const subgraph = extractNeighbourhood(graph, topicsIn(graph, retrieval), {
      hops,
      maxEdges,
      searched,
      cancellation,
    });
    graph = withNames(graph, subgraph);
    method = `${hops}-hop neighbourhood`;
    if (subgraph.cut) cutBy ??= limitOf(maxEdges, 'edges');
  }
  const input = tripleCount(part.graph);
  tracer.record({ stage: 'extract', method, input, output: tripleCount(graph), unit: 'triples', cutBy });
  return graph;
}
