import type { NodeRef } from '../api/common.js';

export const NodeKind = { entity: 0, literal: 1, nameless: 2 } as const;
export type NodeKind = (typeof NodeKind)[keyof typeof NodeKind];

/** Indexed by `NodeKind`. */
export const nodeKindNames: readonly NodeRef['kind'][] = ['entity', 'literal', 'nameless'];

export interface Relation {
  /** The source's own id. */
  id: string;
  name: string;
  aliases: string[];
  triples: number;
  bookkeeping: boolean;
  /** False keeps it out of questions' searches. */
  searched: boolean;
}

/** A relation walked in one direction: twice the relation's index, plus one when against the edge. */
export type Step = number;

export function stepOf(relation: number, inverse: boolean): Step {
  return relation * 2 + (inverse ? 1 : 0);
}

export function relationOf(step: Step): number {
  return step >>> 1;
}

export function isInverse(step: Step): boolean {
  return (step & 1) === 1;
}

export function reverseStep(step: Step): Step {
  return step ^ 1;
}

/**
 * Compressed sparse rows that hold each triple twice, once from each end.
 * A node's edges lie from `offsets[node]` to `offsets[node + 1]`, sorted by step and then by target.
 */
export interface Adjacency {
  readonly nodeCount: number;
  readonly offsets: Uint32Array;
  readonly steps: Uint16Array | Uint32Array;
  readonly targets: Uint32Array;
  /** A `NodeKind` for each node. */
  readonly kinds: Uint8Array;
}

/** A whole graph, or the part of one that a question needs. Node numbers mean nothing outside it. */
export interface Graph extends Adjacency {
  readonly relations: readonly Relation[];
  id(node: number): string;
  /** A literal's value; empty for a nameless node. */
  name(node: number): string;
  /** Its other names, where the whole graph is at hand. */
  aliases?(node: number): string[];
  /** The node with this id, or -1. */
  find(id: string): number;
}

export function degreeOf(graph: Adjacency, node: number): number {
  return graph.offsets[node + 1]! - graph.offsets[node]!;
}

/** The first of a node's edges whose step is at least `step`. */
export function firstEdge(graph: Adjacency, node: number, step: Step): number {
  let low = graph.offsets[node]!;
  let high = graph.offsets[node + 1]!;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (graph.steps[middle]! < step) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A view, in rising order, of the nodes that one step reaches. */
export function targetsOf(graph: Adjacency, node: number, step: Step): Uint32Array {
  return graph.targets.subarray(firstEdge(graph, node, step), firstEdge(graph, node, step + 1));
}

/** `steps[i]` leads from `nodes[i]` to `nodes[i + 1]`. */
export interface NodePath {
  nodes: number[];
  steps: Step[];
}
