import type { Adjacency } from './Graph.js';

/** Triples as three parallel columns of node and relation numbers, without duplicates. */
export interface TripleColumns {
  heads: Uint32Array;
  relations: Uint32Array;
  tails: Uint32Array;
}

/** Insertion sort: most nodes have a few edges, and calling the native sort costs more than sorting those. */
function sortFewEdges(steps: Adjacency['steps'], targets: Uint32Array, start: number, end: number): void {
  for (let edge = start + 1; edge < end; edge++) {
    const step = steps[edge]!;
    const target = targets[edge]!;
    let at = edge;
    for (; at > start && (steps[at - 1]! > step || (steps[at - 1] === step && targets[at - 1]! > target)); at--) {
      steps[at] = steps[at - 1]!;
      targets[at] = targets[at - 1]!;
    }
    steps[at] = step;
    targets[at] = target;
  }
}

export function buildAdjacency(triples: TripleColumns, kinds: Uint8Array, relationCount: number): Adjacency {
  const { heads, relations, tails } = triples;
  const nodeCount = kinds.length;
  const offsets = new Uint32Array(nodeCount + 1);
  for (let triple = 0; triple < heads.length; triple++) {
    offsets[heads[triple]! + 1]!++;
    offsets[tails[triple]! + 1]!++;
  }
  let widest = 0;
  for (let node = 0; node < nodeCount; node++) {
    widest = Math.max(widest, offsets[node + 1]!);
    offsets[node + 1]! += offsets[node]!;
  }

  const steps = new (relationCount <= 0x8000 ? Uint16Array : Uint32Array)(heads.length * 2);
  const targets = new Uint32Array(heads.length * 2);
  const next = offsets.slice(0, nodeCount);
  for (let triple = 0; triple < heads.length; triple++) {
    const forward = next[heads[triple]!]!++;
    steps[forward] = relations[triple]! * 2;
    targets[forward] = tails[triple]!;
    const backward = next[tails[triple]!]!++;
    steps[backward] = relations[triple]! * 2 + 1;
    targets[backward] = heads[triple]!;
  }

  // One double holds a step and a target exactly, so a plain numeric sort orders both.
  const keys = new Float64Array(widest);
  for (let node = 0; node < nodeCount; node++) {
    const start = offsets[node]!;
    const degree = offsets[node + 1]! - start;
    if (degree <= 32) {
      sortFewEdges(steps, targets, start, start + degree);
      continue;
    }
    for (let edge = 0; edge < degree; edge++) keys[edge] = steps[start + edge]! * nodeCount + targets[start + edge]!;
    keys.subarray(0, degree).sort();
    for (let edge = 0; edge < degree; edge++) {
      const step = Math.floor(keys[edge]! / nodeCount);
      steps[start + edge] = step;
      targets[start + edge] = keys[edge]! - step * nodeCount;
    }
  }
  return { nodeCount, offsets, steps, targets, kinds };
}
