import { type Adjacency, firstEdge, NodeKind, reverseStep, targetsOf } from '../../graph/Graph.js';
import { directionsOf, type Move, type StepMove } from './Move.js';
import { distinctNodes, hasNode, keepNodes, type NodeSet } from './nodeSets.js';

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
  return distinctNodes(targets, graph.nodeCount);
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

function doubled(nodes: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(nodes.length * 2);
  larger.set(nodes);
  return larger;
}

/** The ends of the first `maxEdges` edges along a step, and whether there were more. */
function reach(graph: Adjacency, level: Level, move: StepMove, maxEdges: number): { nodes: NodeSet; cut: boolean } {
  const { offsets, steps, targets } = graph;
  const { nodes } = level;
  // One node's targets are a view, which costs nothing however many they are.
  if (nodes.length === 1 && !move.bothWays && canLeave(graph, level, nodes[0]!)) {
    const all = targetsOf(graph, nodes[0]!, move.step);
    return { nodes: all.subarray(0, maxEdges), cut: all.length > maxEdges };
  }
  let reached = new Uint32Array(Math.max(16, nodes.length));
  let size = 0;
  let left = maxEdges;
  for (const step of directionsOf(move)) {
    for (let index = 0; index < nodes.length && left >= 0; index++) {
      const node = nodes[index]!;
      if (!canLeave(graph, level, node)) continue;
      const last = offsets[node + 1]!;
      for (let edge = firstEdge(graph, node, step); edge < last && steps[edge] === step && --left >= 0; edge++) {
        if (size === reached.length) reached = doubled(reached);
        reached[size++] = targets[edge]!;
      }
    }
  }
  return { nodes: distinctNodes(reached.subarray(0, size), graph.nodeCount), cut: left < 0 };
}

/** Follows one step from every node, walking at most `maxEdges`. */
export function takeStep(graph: Adjacency, level: Level, move: StepMove, maxEdges: number): Level & { cut: boolean } {
  const { nodes, cut } = reach(graph, level, move, maxEdges);
  const ofKind = keepNodes(nodes, (node) => (graph.kinds[node] === NodeKind.nameless) === move.nameless);
  return { nodes: withoutOrigin(level, move, ofKind), move, previous: level, cut };
}
