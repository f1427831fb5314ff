import { rdf } from './namespaces.js';

/** The relations from a piece of an RDF list or container to a member, or to the rest. */
export function isListLink(relationId: string): boolean {
  return relationId.startsWith(rdf) && /^(first|rest|_\d+)$/.test(relationId.slice(rdf.length));
}

/** The members of a list and of the lists in it. `partsOf` gives nothing for a node that is no list. */
export function listMembers(list: number, partsOf: (node: number) => readonly number[] | undefined): number[] {
  const reached = new Set([list]);
  const members: number[] = [];
  for (const node of reached) {
    const parts = partsOf(node);
    if (parts) for (const part of parts) reached.add(part);
    else members.push(node);
  }
  return members;
}
