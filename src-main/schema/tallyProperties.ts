import { type Graph, isInverse, NodeKind, relationOf } from '../graph/Graph.js';
import { valueOf } from '../text/values/valueOf.js';
import { groupEnd } from './edgeGroups.js';
import { PropertyTally } from './PropertyTally.js';

const mostCached = 1_000_000;

/** Tallies each relation on each type, in one pass over the edges. `sets[setOf[node]]` are a node's types. */
export function tallyProperties(graph: Graph, sets: number[][], setOf: Uint32Array): PropertyTally[] {
  const { nodeCount, offsets, steps, targets } = graph;
  const relationCount = graph.relations.length;
  const tallies = new Map<number, PropertyTally>();
  const bySet = new Map<number, PropertyTally[]>();
  // Neighbouring facts of a relation mostly have heads with the same types.
  const lastSet = new Int32Array(relationCount).fill(-1);
  const lastTallies: PropertyTally[][] = Array.from({ length: relationCount }, () => []);
  const talliesOf = (set: number, relation: number): PropertyTally[] => {
    if (lastSet[relation] === set) return lastTallies[relation]!;
    let found = bySet.get(set * relationCount + relation);
    if (!found) {
      found = sets[set]!.map((type) => {
        const key = type * relationCount + relation;
        if (!tallies.has(key)) tallies.set(key, new PropertyTally(type, relation));
        return tallies.get(key)!;
      });
      if (bySet.size >= mostCached) bySet.clear();
      bySet.set(set * relationCount + relation, found);
    }
    lastSet[relation] = set;
    return (lastTallies[relation] = found);
  };

  const touched: PropertyTally[] = [];
  for (let node = 0; node < nodeCount; node++) {
    let value: ReturnType<typeof valueOf> | number | undefined;
    for (let start = offsets[node]!, end; start < offsets[node + 1]!; start = end) {
      end = groupEnd(graph, node, start);
      const relation = relationOf(steps[start]!);
      if (!isInverse(steps[start]!)) {
        for (const tally of talliesOf(setOf[node]!, relation)) tally.addHolder(node, targets[start]!, end - start);
        continue;
      }
      for (let edge = start; edge < end; edge++) {
        for (const tally of talliesOf(setOf[targets[edge]!]!, relation)) if (tally.pending++ === 0) touched.push(tally);
      }
      value ??= graph.kinds[node] === NodeKind.literal ? valueOf(graph.id(node)) : setOf[node]!;
      while (touched.length > 0) touched.pop()!.addValue(node, value);
    }
  }
  return [...tallies.values()];
}
