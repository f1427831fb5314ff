import { isInverse, relationOf, type Step, stepOf } from '../../graph/Graph.js';
import type { KuzuDatabase } from './KuzuDatabase.js';

/** One hop from a set of nodes. Plain data, so that a worker can ask the thread that owns Kùzu. */
export interface EdgeQuery {
  nodes: number[];
  /** Null for every step. */
  step: Step | null;
}

/** Parallel columns, in no order. */
export interface EdgeRows {
  from: Uint32Array;
  steps: Uint32Array;
  to: Uint32Array;
}

/** A look-up by key takes about as long as a scan takes over this many nodes. */
const nodesPerLookUp = 50_000;
const mostMarks = 1 << 15;

export async function queryEdges(
  database: KuzuDatabase,
  nodeCount: number,
  { nodes, step }: EdgeQuery,
): Promise<EdgeRows> {
  const from: number[] = [];
  const steps: number[] = [];
  const to: number[] = [];
  for (const inverse of step === null ? [false, true] : [isInverse(step)]) {
    const match = `MATCH (a:Node)${inverse ? '<-[f:Fact]-' : '-[f:Fact]->'}(b:Node)`;
    const along = step === null ? '' : `AND f.relation = ${relationOf(step)}`;
    const result = 'RETURN offset(id(a)) AS near, f.relation AS relation, offset(id(b)) AS far';
    const collect = (row: { near: number; relation: number; far: number }): void => {
      from.push(row.near);
      steps.push(stepOf(row.relation, inverse));
      to.push(row.far);
    };
    if (nodes.length <= 1 + nodeCount / nodesPerLookUp) {
      for (const node of nodes)
        await database.each(`${match} WHERE a.number = $node ${along} ${result}`, { node }, collect);
    } else {
      // Kùzu would join the list against every edge. The marks drop most nodes before their edges are read.
      const marks = new Array<boolean>(Math.min(mostMarks, nodes.length * 32) + 1).fill(false);
      for (const node of nodes) marks[node % marks.length] = true;
      const isMarked = `list_extract($marks, a.number % ${marks.length} + 1)`;
      const cypher = `UNWIND $nodes AS node ${match} WHERE a.number = node AND ${isMarked} ${along} ${result}`;
      await database.each(cypher, { nodes, marks }, collect);
    }
  }
  return { from: Uint32Array.from(from), steps: Uint32Array.from(steps), to: Uint32Array.from(to) };
}
