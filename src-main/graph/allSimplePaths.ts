import { type Adjacency, NodeKind, type NodePath } from './Graph.js';
import { LevelWalker, type WalkOptions } from './walkEdges.js';

export interface PathSearchOptions extends WalkOptions {
  maxHops: number;
  maxPaths: number;
}

export interface FoundPaths {
  /** Shortest first. */
  paths: NodePath[];
  /** Whether a bound left paths out. */
  cut: boolean;
}

/** Whether a path may go on from its last node. */
export function isOpen(graph: Adjacency, { nodes, steps }: NodePath): boolean {
  return steps.length === 0 || graph.kinds[nodes.at(-1)!] !== NodeKind.literal;
}

/** Every path from the topics that repeats no node, by breadth-first search. */
export function allSimplePaths(graph: Adjacency, topics: readonly number[], options: PathSearchOptions): FoundPaths {
  const walker = new LevelWalker(graph, options.maxPaths, options);
  const paths: NodePath[] = [];
  let level = [...new Set(topics)].map((topic): NodePath => ({ nodes: [topic], steps: [] }));
  for (let hop = 1; hop <= options.maxHops; hop++) {
    const found = paths.length;
    const ends = level.map(({ nodes }) => nodes.at(-1)!);
    walker.walk(ends, hop === options.maxHops, (at, step, target) => {
      const { nodes, steps } = level[at]!;
      if (!nodes.includes(target)) paths.push({ nodes: [...nodes, target], steps: [...steps, step] });
    });
    level = paths.slice(found).filter((path) => isOpen(graph, path));
  }
  return { paths, cut: walker.cut };
}
