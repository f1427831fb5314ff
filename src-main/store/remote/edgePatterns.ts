import { NodeKind } from '../../graph/Graph.js';
import type { RemoteNode } from './RemoteCache.js';

export interface EdgeEnd {
  /** Bound to `?i`, to tell whose edge each row is. */
  i: number;
  node: RemoteNode;
  /** As a query term, for all of the ends or for none. Default: any, bound to `?p`. */
  predicate?: string;
}

/** The branches of a union that binds `?o` to the far ends of these nodes' edges, in one direction. */
export function edgePatterns(ends: EdgeEnd[], inverse: boolean): string[] {
  const triple = inverse ? '?o ?p ?n' : '?n ?p ?o';
  const variables = ends[0]?.predicate ? '?i ?n ?p' : '?i ?n';
  const rows = ends
    .filter(({ node }) => node.kind !== NodeKind.literal)
    .map(({ i, node, predicate = '' }) => `("${i}" ${node.term} ${predicate})`);
  // Given a literal in such a row, Virtuoso scans the graph and still misses it.
  const literals = ends
    .filter(({ node }) => inverse && node.kind === NodeKind.literal)
    .map(({ i, node, predicate = '?p' }) => `{ ?o ${predicate} ${node.term} BIND("${i}" AS ?i) }`);
  return rows.length > 0 ? [`{ VALUES (${variables}) { ${rows.join(' ')} } ${triple} }`, ...literals] : literals;
}
