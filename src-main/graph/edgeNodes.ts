// An edge with properties is stored twice: as its plain triple, and as a nameless node that holds the properties and
// points to both ends. Parallel edges share the triple, and each has a node. So values, search and export need no second
// kind of fact.

export type EdgeEnd = 'from' | 'to';

const prefixes: Record<EdgeEnd, string> = { from: 'urn:frag:from:', to: 'urn:frag:to:' };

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
