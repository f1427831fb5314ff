import { type Adjacency, degreeOf } from './Graph.js';
import { NodeIndex } from './NodeIndex.js';
import { type Subgraph, SubgraphBuilder } from './Subgraph.js';
import { forEachRun, type WalkOptions } from './walkEdges.js';

function holds(sorted: Uint32Array, start: number, end: number, value: number): boolean {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (sorted[middle] === value) return true;
    if (sorted[middle]! < value) start = middle + 1;
    else end = middle;
  }
  return false;
}

/** These distinct nodes, in their order, with the triples among them. */
export function inducedSubgraph(graph: Adjacency, nodes: Uint32Array, options: WalkOptions = {}): Subgraph {
  return NodeIndex.borrow(graph.nodeCount, (index) => {
    for (const node of nodes) index.add(node);
    // Each triple is taken from its smaller end, so a hub has only the few larger hubs to look for among its edges.
    const degrees = nodes.map((node) => degreeOf(graph, node));
    const bySize = Uint32Array.from(nodes.keys()).sort((a, b) => degrees[b]! - degrees[a]!);
    const taken = new Uint8Array(nodes.length);
    const triples = new SubgraphBuilder();
    bySize.forEach((from, rank) => {
      options.cancellation?.throwIfAborted();
      taken[from] = 1;
      forEachRun(graph, nodes[from]!, options.searched, (step, start, end) => {
        if (end - start > 8 * (rank + 1)) {
          for (const to of bySize.subarray(0, rank + 1)) {
            if (holds(graph.targets, start, end, nodes[to]!)) triples.add(from, step, to);
          }
          return;
        }
        for (let edge = start; edge < end; edge++) {
          const to = index.find(graph.targets[edge]!);
          if (to >= 0 && taken[to]) triples.add(from, step, to);
        }
      });
    });
    return triples.build(graph, nodes);
  });
}
