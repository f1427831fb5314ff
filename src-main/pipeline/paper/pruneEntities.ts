import type { PaperSettings } from '../../api/pipelineSettings.js';
import { forwardPush } from '../../graph/forwardPush.js';
import type { Graph } from '../../graph/Graph.js';
import { inducedSubgraph } from '../../graph/inducedSubgraph.js';
import { personalisedPageRank } from '../../graph/personalisedPageRank.js';
import { randomWalkWithRestart } from '../../graph/randomWalkWithRestart.js';
import { withNames } from '../../graph/Subgraph.js';
import { topIndices } from '../../graph/topIndices.js';
import { searchedSteps } from '../../graph/walkEdges.js';
import { limitOf, type Retrieval, topicsIn } from './Retrieval.js';

interface Ranking {
  method: string;
  /** Best first. */
  nodes: Iterable<number>;
  ranked: number;
  cutBy: string | null;
}

type EntityRanker = (graph: Graph, topics: number[], retrieval: Retrieval) => Ranking;

const entityRankers: Record<PaperSettings['entityRanking'], EntityRanker> = {
  ppr(graph, topics, { settings, cancellation }) {
    const { scores, converged } = personalisedPageRank(graph, topics, { ...settings, cancellation });
    const cutBy = converged ? null : limitOf(settings.maxIterations, 'iterations');
    const nodes = topIndices(scores, settings.keptEntities);
    return { method: 'personalised PageRank', nodes, ranked: graph.nodeCount, cutBy };
  },

  push(graph, topics, { hops, settings, cancellation }) {
    const { damping, pushThreshold: threshold, keptEntities: top, maxEdges } = settings;
    const searched = searchedSteps(graph.relations);
    const options = { damping, threshold, top, hops, maxEdges, searched, cancellation };
    const { nodes, reached, cut } = forwardPush(graph, topics, options);
    return { method: 'forward push', nodes, ranked: reached, cutBy: cut ? limitOf(maxEdges, 'edges') : null };
  },

  walk(graph, topics, { settings, cancellation }) {
    const scores = randomWalkWithRestart(graph, topics, { ...settings, cancellation });
    const nodes = topIndices(scores, settings.keptEntities);
    return { method: 'random walk with restart', nodes, ranked: graph.nodeCount, cutBy: null };
  },
};

/** GRM: keeps the n entities that matter most to the question's own, best first, with the triples among them. */
export function pruneEntities(graph: Graph, retrieval: Retrieval): Graph {
  const { settings, tracer, cancellation } = retrieval;
  const topics = topicsIn(graph, retrieval);
  const { method, nodes, ranked, cutBy } = entityRankers[settings.entityRanking](graph, topics, retrieval);
  const kept = Uint32Array.from(new Set([...topics, ...nodes])).slice(
    0,
    Math.max(settings.keptEntities, topics.length),
  );
  const subgraph = inducedSubgraph(graph, kept, { searched: searchedSteps(graph.relations), cancellation });
  // Values are ranked too, so these are more than the graph's entities.
  tracer.record({ stage: 'prune entities', method, input: ranked, output: kept.length, unit: 'nodes', cutBy });
  return withNames(graph, subgraph);
}
