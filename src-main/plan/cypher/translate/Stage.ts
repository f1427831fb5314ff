import type { Condition, Expression, Ordering, Query } from '../../../api/plan.js';
import type { DraftPattern } from './Translation.js';

/** The query that the clauses so far make, but for its columns. */
export interface Stage extends DraftPattern {
  /** Set, if only to an empty list, once the rows are grouped. */
  groupBy?: Expression[];
  having: Condition[];
  order: Ordering[];
  distinct: boolean;
  skip: number;
  limit?: number;
  ties: boolean;
  /** The rows stand for the different values of this. */
  only?: Expression;
}

export function newStage(): Stage {
  return { nodes: [], where: [], having: [], order: [], distinct: false, skip: 0, ties: false };
}

export function isCut({ skip, limit }: Stage): boolean {
  return skip > 0 || limit !== undefined;
}

export function queryOfStage(stage: Stage, columns: Expression[]): Query {
  const { nodes, where, groupBy, having, order, distinct, skip, limit, ties } = stage;
  return {
    kind: 'query',
    nodes: nodes.map((node) => ({ ...node })),
    where: [...where],
    columns,
    ...(groupBy?.length ? { groupBy } : {}),
    ...(having.length > 0 && { having: [...having] }),
    ...(order.length > 0 && { order }),
    ...(distinct && { distinct }),
    ...(skip > 0 && { skip }),
    ...(limit !== undefined && { limit }),
    ...(ties && { ties }),
  };
}
