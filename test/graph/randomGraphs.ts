import fc from 'fast-check';
import { buildAdjacency } from '../../src-main/graph/buildAdjacency.js';
import { type Adjacency, NodeKind } from '../../src-main/graph/Graph.js';
import type { Subgraph } from '../../src-main/graph/Subgraph.js';

export type Triple = [head: number, relation: number, tail: number];

export const runs = { seed: 20250117, numRuns: 300 };
const relationCount = 3;

export function adjacencyOf(triples: Triple[], kinds: ArrayLike<number>): Adjacency {
  const column = (part: number) => Uint32Array.from(triples, (triple) => triple[part]!);
  const columns = { heads: column(0), relations: column(1), tails: column(2) };
  return buildAdjacency(columns, Uint8Array.from(kinds), relationCount);
}

/** Node 0 joined to each of the others by relation 0. */
export function star(leaves: number): Triple[] {
  return Array.from({ length: leaves }, (_, leaf) => [0, 0, leaf + 1]);
}

/** Small graphs with loops, parallel edges, literals, lone nodes and perhaps a relation that is not searched. */
export function scenes(maxNodes = 12, maxTriples = 24) {
  return fc.integer({ min: 1, max: maxNodes }).chain((nodeCount) => {
    const node = fc.nat(nodeCount - 1);
    const kind = fc.constantFrom(NodeKind.entity, NodeKind.entity, NodeKind.nameless, NodeKind.literal);
    return fc
      .record({
        kinds: fc.array(kind, { minLength: nodeCount, maxLength: nodeCount }),
        triples: fc.uniqueArray(fc.tuple(node, fc.nat(relationCount - 1), node), {
          maxLength: maxTriples,
          size: 'max',
          selector: String,
        }),
        topics: fc.uniqueArray(node, { minLength: 1, maxLength: 3 }),
        other: node,
        hops: fc.integer({ min: 1, max: 4 }),
        skipped: fc.nat(relationCount + 1),
      })
      .map((scene) => ({
        ...scene,
        graph: adjacencyOf(scene.triples, scene.kinds),
        searched: (step: number) => step >> 1 !== scene.skipped,
        searchedTriples: scene.triples.filter(([, relation]) => relation !== scene.skipped),
      }));
  });
}

/** The edges that leave a node, read straight from the list of triples. */
export function naiveEdges(triples: Triple[], node: number) {
  return triples.flatMap((triple) => {
    const [head, relation, tail] = triple;
    return [
      ...(head === node ? [{ step: relation * 2, target: tail, triple }] : []),
      ...(tail === node ? [{ step: relation * 2 + 1, target: head, triple }] : []),
    ];
  });
}

export interface NaivePath {
  nodes: number[];
  steps: number[];
}

/** Every path of 1 to `hops` steps that repeats no node and passes through no literal, by plain recursion. */
export function naivePaths(triples: Triple[], kinds: number[], start: number, hops: number): NaivePath[] {
  const extend = ({ nodes, steps }: NaivePath): NaivePath[] => {
    const end = nodes.at(-1)!;
    if (steps.length === hops || (steps.length > 0 && kinds[end] === NodeKind.literal)) return [];
    return naiveEdges(triples, end)
      .filter(({ target }) => !nodes.includes(target))
      .map(({ step, target }) => ({ nodes: [...nodes, target], steps: [...steps, step] }))
      .flatMap((path) => [path, ...extend(path)]);
  };
  return extend({ nodes: [start], steps: [] });
}

export function pathKeys(paths: NaivePath[]): string[] {
  return paths.map(({ nodes, steps }) => `${nodes} by ${steps}`).sort();
}

/** A subgraph's triples in its parent's numbers, with any repeats kept. */
export function triplesOf({ nodes, offsets, steps, targets }: Subgraph): string[] {
  const triples: string[] = [];
  nodes.forEach((node, local) => {
    for (let edge = offsets[local]!; edge < offsets[local + 1]!; edge++) {
      if (steps[edge]! % 2 === 0) triples.push(String([node, steps[edge]! / 2, nodes[targets[edge]!]]));
    }
  });
  return triples.sort();
}
