import type { Schema } from '../api/schema.js';
import type { Graph } from '../graph/Graph.js';
import { memoizeFor } from '../text/memoize.js';
import { Membership } from './Membership.js';

const membershipOf = memoizeFor((schema: Schema) => memoizeFor((graph: Graph) => new Membership(graph, schema.types)));

/** The ids of a node's types, wider ones included, the smallest first. A part of a graph must hold the node's edges. */
export function typesOf(graph: Graph, schema: Schema, node: number): string[] {
  const membership = membershipOf(schema)(graph);
  return membership.sets[membership.setOf(node)]!.map((type) => schema.types[type]!)
    .sort((first, second) => first.count - second.count)
    .map(({ id }) => id);
}
