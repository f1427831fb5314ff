import { type Adjacency, firstEdge, NodeKind, reverseStep } from '../../graph/Graph.js';
import { directionsOf, type Move, type StepMove } from './Move.js';
import { hasNode, keepNodes, type NodeSet, toNodeSet } from './nodeSets.js';

/** The state of a walk: where it stands, and how it came there. */
export interface Level {
  nodes: NodeSet;
  /** Null at the topic. */
  move: Move | null;
  previous: Level | null;
}

export function startAt(node: number): Level {
  return { nodes: Uint32Array.of(node), move: null, previous: null };
}

/** The topic's level, then the level on which each hop arrived. */
export function namedLevels(level: Level): Level[] {
  const earlier = level.previous ? namedLevels(level.previous) : [];
  if (!level.move || (level.move.kind === 'step' && !level.move.nameless)) earlier.push(level);
  return earlier;
}

/** A path may start at a literal, but never continues through one. */
export function canLeave(graph: Adjacency, level: Level, node: number): boolean {
  return level.previous === null || graph.kinds[node] !== NodeKind.literal;
}

/** The union of edge ranges, given as start and end in turn. One range is returned as a view. */
export function targetsIn(graph: Adjacency, ranges: number[]): NodeSet {
  if (ranges.length === 2) return graph.targets.subarray(ranges[0], ranges[1]);
  let size = 0;
  for (let index = 0; index < ranges.length; index += 2) size += ranges[index + 1]! - ranges[index]!;
  const targets = new Uint32Array(size);
  size = 0;
  for (let index = 0; index < ranges.length; index += 2) {
    for (let edge = ranges[index]!; edge < ranges[index + 1]!; edge++) targets[size++] = graph.targets[edge]!;
  }
  if (size < graph.nodeCount / 16) return toNodeSet(targets);
  // So many that marking them is quicker than sorting them.
  const marks = new Uint8Array(graph.nodeCount);
  for (let index = 0; index < size; index++) marks[targets[index]!] = 1;
  size = 0;
  for (let node = 0; node < marks.length; node++) if (marks[node] === 1) targets[size++] = node;
  return targets.subarray(0, size);
}

/**
 * Drops the node that a step would only come back to: "who acted with Ada" does not mean Ada.
 * That is a lone node from which the walk went out and back the same way, or through one nameless node.
 * Coming back by other relations is an answer: the parent of Ada's child is Ada.
 */
export function withoutOrigin(level: Level, move: Pick<StepMove, 'step' | 'bothWays'>, targets: NodeSet): NodeSet {
  const steps = [move];
  let result = targets;
  for (let at = level; at.previous; at = at.previous) {
    if (at.move?.kind !== 'step') continue;
    steps.push(at.move);
    const origin = at.previous.nodes;
    const retraced = steps.every(
      ({ step, bothWays }, index) =>
        steps.length % 2 === 0 && steps[steps.length - 1 - index]!.step === (bothWays ? step : reverseStep(step)),
    );
    const returns = retraced || (steps.length === 2 && at.move.nameless);
    if (returns && origin.length === 1 && hasNode(result, origin[0]!))
      result = keepNodes(result, (node) => node !== origin[0]);
  }
  return result;
}

/** Follows one step from every node, walking at most `maxEdges`. */
export function takeStep(graph: Adjacency, level: Level, move: StepMove, maxEdges: number): Level & { cut: boolean } {
  const ranges: number[] = [];
  let left = maxEdges;
  for (const step of directionsOf(move)) {
    for (let index = 0; index < level.nodes.length && left >= 0; index++) {
      const node = level.nodes[index]!;
      if (!canLeave(graph, level, node)) continue;
      const start = firstEdge(graph, node, step);
      const size = firstEdge(graph, node, step + 1) - start;
      if (size > 0) ranges.push(start, start + Math.min(size, left));
      left -= size;
    }
  }
  const ofKind = keepNodes(
    targetsIn(graph, ranges),
    (node) => (graph.kinds[node] === NodeKind.nameless) === move.nameless,
  );
  return { nodes: withoutOrigin(level, move, ofKind), move, previous: level, cut: left < 0 };
}
