// An edge with properties is stored twice: as its plain triple, and as a nameless node that holds the properties and
// points to both ends. Parallel edges share the triple, and each has a node. So values, search and export need no second
// kind of fact.

import { own } from '../text/meaning/namespaces.js';

export type EdgeEnd = 'from' | 'to';

const prefixes: Record<EdgeEnd, string> = { from: own.from, to: own.to };

/** The relation from an edge's node to its head or its tail. */
export function endRelation(relation: string, end: EdgeEnd): string {
  return prefixes[end] + relation;
}

/** The reverse of `endRelation`; null for any other relation. */
export function parseEndRelation(id: string): { relation: string; end: EdgeEnd } | null {
  const end = id.startsWith(prefixes.from) ? 'from' : id.startsWith(prefixes.to) ? 'to' : null;
  return end && { relation: id.slice(prefixes[end].length), end };
}

/** The id of the type whose members are the nodes of a relation's edges. */
export function edgeType(relation: string): string {
  return `urn:frag:edges:${relation}`;
}

/** The relations and triples that the user would count: those to edges' ends only say again what the edges say. */
export function withoutEnds<Counted extends { id: string; triples: number }>(
  relations: readonly Counted[],
): { relations: Counted[]; triples: number } {
  const kept = relations.filter(({ id }) => parseEndRelation(id) === null);
  return { relations: kept, triples: kept.reduce((sum, { triples }) => sum + triples, 0) };
}
