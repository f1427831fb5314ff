import { type Adjacency, NodeKind } from './Graph.js';
import { NodeIndex } from './NodeIndex.js';
import { type Subgraph, SubgraphBuilder } from './Subgraph.js';
import { LevelWalker, type WalkOptions } from './walkEdges.js';

export interface ExtractionOptions extends WalkOptions {
  hops: number;
  /** Most edges read. */
  maxEdges: number;
}

/**
 * The union of the topics' k-hop neighbourhoods: every triple that a walk of at most `hops` steps from a topic can use.
 * A walk may start at a literal but never continues through one. The topics are the first nodes, in their order.
 */
export function extractNeighbourhood(
  graph: Adjacency,
  topics: readonly number[],
  options: ExtractionOptions,
): Subgraph & { cut: boolean } {
  return NodeIndex.borrow(graph.nodeCount, (index) => {
    for (const topic of topics) index.add(topic);
    const topicCount = index.size;
    const isOpen = (local: number): boolean =>
      local < topicCount || graph.kinds[index.nodes[local]!] !== NodeKind.literal;

    const triples = new SubgraphBuilder();
    const walker = new LevelWalker(graph, options.maxEdges, options);
    for (let hop = 1, next = 0; hop <= options.hops; hop++) {
      const level: number[] = [];
      for (; next < index.size; next++) if (isOpen(next)) level.push(next);
      const frontier = level.map((local) => index.nodes[local]!);
      walker.walk(frontier, hop === options.hops, (at, step, target) => {
        const from = level[at]!;
        const to = index.add(target);
        // An open node that was met earlier has given this triple already.
        if (to >= from || !isOpen(to)) triples.add(from, step, to);
      });
    }
    return { ...triples.build(graph, index.nodes.slice(0, index.size)), cut: walker.cut };
  });
}
