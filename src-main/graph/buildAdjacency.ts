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

/** A counting sort by step. Triples mostly come in the order of their heads, so a hub's targets are then in order too. */
function edgeSorter(
  steps: Adjacency['steps'],
  targets: Uint32Array,
  stepCount: number,
  widest: number,
): (start: number, end: number) => void {
  const places = new Uint32Array(stepCount);
  const sorted = new Uint32Array(widest);
  return (start, end) => {
    const present: number[] = [];
    for (let edge = start; edge < end; edge++) if (places[steps[edge]!]!++ === 0) present.push(steps[edge]!);
    let used = 0;
    for (const step of present.sort((a, b) => a - b)) {
      const count = places[step]!;
      places[step] = used;
      used += count;
    }
    for (let edge = start; edge < end; edge++) sorted[places[steps[edge]!]!++] = targets[edge]!;

    let first = 0;
    for (const step of present) {
      const last = places[step]!;
      let rising = first + 1;
      while (rising < last && sorted[rising - 1]! <= sorted[rising]!) rising++;
      if (rising < last) sorted.subarray(first, last).sort();
      for (; first < last; first++) {
        steps[start + first] = step;
        targets[start + first] = sorted[first]!;
      }
      places[step] = 0;
    }
  };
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

  const sortManyEdges = edgeSorter(steps, targets, relationCount * 2, widest);
  for (let node = 0; node < nodeCount; node++) {
    const start = offsets[node]!;
    const end = offsets[node + 1]!;
    if (end - start <= 32) sortFewEdges(steps, targets, start, end);
    else sortManyEdges(start, end);
  }
  return { nodeCount, offsets, steps, targets, kinds };
}
