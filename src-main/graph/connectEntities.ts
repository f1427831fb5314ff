import type { FoundPaths } from './allSimplePaths.js';
import { type Adjacency, degreeOf, NodeKind, type NodePath, reverseStep, type Step } from './Graph.js';
import { NodeIndex } from './NodeIndex.js';
import { LevelWalker, type WalkOptions } from './walkEdges.js';

export interface ConnectOptions extends WalkOptions {
  maxHops: number;
  /** Most paths returned. */
  limit: number;
  /** Most edges read. Default: 1,000,000. */
  maxEdges?: number;
}

/** A breadth-first search from one end, which keeps every shortest way to each node. */
class Side {
  frontier: number[];
  /** The edges into each node, as linked lists: the node's last, and for each edge the one before it. */
  private readonly lastArrival = [-1];
  private readonly arrivals = { earlier: [] as number[], from: [] as number[], step: [] as Step[] };

  constructor(
    private readonly graph: Adjacency,
    private readonly index: NodeIndex,
    root: number,
  ) {
    index.add(root);
    this.frontier = [root];
  }

  get width(): number {
    return this.frontier.reduce((sum, node) => sum + degreeOf(this.graph, node), 0);
  }

  has(node: number): boolean {
    return this.index.find(node) >= 0;
  }

  advance(walker: LevelWalker, goal: number, isLast: boolean): void {
    const { graph, index, frontier, arrivals, lastArrival } = this;
    const known = index.size;
    walker.walk(frontier, isLast, (at, step, target) => {
      if (graph.kinds[target] === NodeKind.literal && target !== goal) return;
      const local = index.add(target);
      if (local < known) return;
      arrivals.earlier.push(lastArrival[local] ?? -1);
      arrivals.from.push(frontier[at]!);
      lastArrival[local] = arrivals.step.push(step) - 1;
    });
    this.frontier = Array.from(index.nodes.subarray(known, index.size));
  }

  *pathsTo(node: number): Generator<NodePath> {
    const { earlier, from, step } = this.arrivals;
    const local = this.index.find(node);
    if (local === 0) yield { nodes: [node], steps: [] };
    for (let edge = this.lastArrival[local]!; edge >= 0; edge = earlier[edge]!) {
      for (const { nodes, steps } of this.pathsTo(from[edge]!)) {
        yield { nodes: [...nodes, node], steps: [...steps, step[edge]!] };
      }
    }
  }
}

function* joinAt(meetings: number[], forward: Side, backward: Side): Generator<NodePath> {
  for (const meeting of meetings) {
    for (const head of forward.pathsTo(meeting)) {
      for (const tail of backward.pathsTo(meeting)) {
        yield {
          nodes: [...head.nodes, ...tail.nodes.toReversed().slice(1)],
          steps: [...head.steps, ...tail.steps.map(reverseStep).reverse()],
        };
      }
    }
  }
}

/** The shortest paths between two nodes, searched from both ends, always on the side with fewer edges to read. */
export function connectEntities(graph: Adjacency, from: number, to: number, options: ConnectOptions): FoundPaths {
  return NodeIndex.borrow(graph.nodeCount, (forwardIndex) =>
    NodeIndex.borrow(graph.nodeCount, (backwardIndex) => {
      const forward = new Side(graph, forwardIndex, from);
      const backward = new Side(graph, backwardIndex, to);
      const walker = new LevelWalker(graph, options.maxEdges ?? 1_000_000, options);
      let meetings = from === to ? [from] : [];
      for (let hop = 1; hop <= options.maxHops && meetings.length === 0; hop++) {
        const [near, far, goal] = forward.width <= backward.width ? [forward, backward, to] : [backward, forward, from];
        near.advance(walker, goal, hop === options.maxHops);
        meetings = near.frontier.filter((node) => far.has(node));
      }

      // A link through a small node says more than one through a hub.
      meetings.sort((a, b) => degreeOf(graph, a) - degreeOf(graph, b));
      const paths: NodePath[] = [];
      for (const path of joinAt(meetings, forward, backward)) {
        if (paths.length === options.limit) return { paths, cut: true };
        paths.push(path);
      }
      return { paths, cut: walker.cut };
    }),
  );
}
