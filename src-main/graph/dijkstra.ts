import { type FoundPaths, isOpen, type PathSearchOptions } from './allSimplePaths.js';
import type { Adjacency, NodePath, Step } from './Graph.js';
import { MinHeap } from './MinHeap.js';
import { NodeIndex } from './NodeIndex.js';
import { forEachRun } from './walkEdges.js';

export interface DijkstraOptions extends PathSearchOptions {
  /** Positive. Default: 1. With other costs, a node is missed if its cheapest path has more than `maxHops` steps. */
  cost?: (step: Step) => number;
}

/** One cheapest path from the source to each other node that it reaches, cheapest first. */
export function dijkstra(graph: Adjacency, source: number, options: DijkstraOptions): FoundPaths {
  return NodeIndex.borrow(graph.nodeCount, (index) => {
    const start: NodePath = { nodes: [source], steps: [] };
    const best = [{ cost: 0, path: start }];
    const heap = new MinHeap<NodePath>();
    const paths: NodePath[] = [];
    index.add(source);
    for (let next: NodePath | undefined = start; next; next = heap.pop()) {
      const node = next.nodes.at(-1)!;
      const { cost, path } = best[index.find(node)]!;
      if (path !== next) continue;
      if (path !== start) {
        if (paths.length === options.maxPaths) return { paths, cut: true };
        paths.push(path);
      }
      options.cancellation?.throwIfAborted();
      if (path.steps.length >= options.maxHops || !isOpen(graph, path)) continue;
      forEachRun(graph, node, options.searched, (step, first, end) => {
        const onward = cost + (options.cost?.(step) ?? 1);
        for (let edge = first; edge < end; edge++) {
          const target = graph.targets[edge]!;
          const local = index.add(target);
          if (local < best.length && best[local]!.cost <= onward) continue;
          best[local] = { cost: onward, path: { nodes: [...path.nodes, target], steps: [...path.steps, step] } };
          heap.push(onward, best[local].path);
        }
      });
    }
    return { paths, cut: false };
  });
}
