import { type Graph, isInverse, NodeKind, relationOf } from '../graph/Graph.js';
import type { Value } from '../text/values/Value.js';
import { valueOf } from '../text/values/valueOf.js';
import type { NodeSets } from './Membership.js';
import { PropertyTally } from './PropertyTally.js';

const cacheSize = 2 ** 16;
const blockSize = 4096;

/** Tallies each relation on each type, in one pass over the edges. `sets[setOf[node]]` are a node's types. */
export function tallyProperties(graph: Graph, sets: number[][], setOf: NodeSets): PropertyTally[] {
  const { nodeCount, offsets, steps, targets } = graph;
  const relationCount = graph.relations.length;
  const tallies = new Map<number, PropertyTally>();
  const cachedKeys = new Float64Array(cacheSize).fill(-1);
  const cached: PropertyTally[][] = new Array<PropertyTally[]>(cacheSize).fill([]);
  const tallyOf = (type: number, relation: number): PropertyTally => {
    const key = type * relationCount + relation;
    if (!tallies.has(key)) tallies.set(key, new PropertyTally(type, relation));
    return tallies.get(key)!;
  };
  const remember = (slot: number, set: number, relation: number): PropertyTally[] => {
    cachedKeys[slot] = set * relationCount + relation;
    return (cached[slot] = sets[set]!.map((type) => tallyOf(type, relation)));
  };
  const talliesOf = (set: number, relation: number): PropertyTally[] => {
    const key = set * relationCount + relation;
    const slot = key & (cacheSize - 1);
    return cachedKeys[slot] === key ? cached[slot]! : remember(slot, set, relation);
  };

  const touched: PropertyTally[] = [];
  const setsAhead = new Uint32Array(blockSize);
  let [blockStart, blockEnd] = [0, 0];
  // Looked up one by one, each far end is a wait for memory. In a tight loop the waits overlap.
  const readBlock = (first: number): void => {
    [blockStart, blockEnd] = [first, Math.min(first + blockSize, targets.length)];
    for (let edge = first, last = blockEnd; edge < last; edge++)
      setsAhead[edge - first] = setOf[targets[edge]! * (steps[edge]! & 1)]!;
  };
  for (let node = 0; node < nodeCount; node++) {
    const set = setOf[node]!;
    const last = offsets[node + 1]!;
    let value: Value | number | undefined;
    for (let start = offsets[node]!, end; start < last; start = end) {
      const step = steps[start]!;
      const relation = relationOf(step);
      for (end = start + 1; end < last && steps[end] === step;) end++;
      if (!isInverse(step)) {
        const own = talliesOf(set, relation);
        for (let at = 0; at < own.length; at++) own[at]!.addHolder(node, targets[start]!, end - start);
        continue;
      }
      for (let edge = start; edge < end; edge++) {
        if (edge >= blockEnd) readBlock(edge);
        const theirs = talliesOf(setsAhead[edge - blockStart]!, relation);
        for (let at = 0; at < theirs.length; at++) if (theirs[at]!.pending++ === 0) touched.push(theirs[at]!);
      }
      value ??= graph.kinds[node] === NodeKind.literal ? valueOf(graph.id(node)) : set;
      while (touched.length > 0) touched.pop()!.addValue(node, value);
    }
  }
  return [...tallies.values()];
}
