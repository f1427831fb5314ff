import type { KuzuValue } from 'kuzu';
import { stepOf } from '../../graph/Graph.js';
import type { KuzuDatabase } from './KuzuDatabase.js';

/** One hop from some nodes. Plain data, so that a worker can ask the thread that owns Kùzu. */
export interface EdgeQuery {
  /** The nodes to leave along their edges, and those to leave against them. */
  heads: number[];
  tails: number[];
  /** Null for every relation. */
  relation: number | null;
}

/** Parallel columns, in no order. */
export interface EdgeRows {
  from: Uint32Array;
  steps: Uint32Array;
  to: Uint32Array;
}

/** A look-up by key takes about as long as a scan takes over this many nodes. */
const nodesPerLookUp = 15_000;
const mostMarks = 1 << 15;

export async function queryEdges(database: KuzuDatabase, nodeCount: number, query: EdgeQuery): Promise<EdgeRows> {
  const { relation } = query;
  const from: number[] = [];
  const steps: number[] = [];
  const to: number[] = [];
  for (const inverse of [false, true]) {
    const select = (start: string, condition: string, parameters: Record<string, KuzuValue>): Promise<void> =>
      database.each<{ near: number; relation: number; far: number }>(
        `${start} MATCH (a:Node)${inverse ? '<-[f:Fact]-' : '-[f:Fact]->'}(b:Node)
         WHERE ${condition} ${relation === null ? '' : 'AND f.relation = $relation'}
         RETURN offset(id(a)) AS near, f.relation AS relation, offset(id(b)) AS far`,
        relation === null ? parameters : { ...parameters, relation },
        (row) => {
          // An offset needs no join to read, and counts down as the number counts up.
          from.push(nodeCount - 1 - row.near);
          steps.push(stepOf(row.relation, inverse));
          to.push(nodeCount - 1 - row.far);
        },
      );
    const nodes = inverse ? query.tails : query.heads;
    if (nodes.length <= 1 + nodeCount / nodesPerLookUp) {
      for (const node of nodes) await select('', 'a.number = $node', { node });
    } else {
      // Kùzu would join the list against every edge. The marks drop most nodes before their edges are read.
      const size = Math.min(mostMarks, nodes.length * 128) + 1;
      const marks = new Array<boolean>(size).fill(false);
      for (const node of nodes) marks[node % size] = true;
      const condition = 'a.number = node AND list_extract($marks, a.number % $size + 1)';
      await select('UNWIND $nodes AS node', condition, { nodes, marks, size });
    }
  }
  return { from: Uint32Array.from(from), steps: Uint32Array.from(steps), to: Uint32Array.from(to) };
}
