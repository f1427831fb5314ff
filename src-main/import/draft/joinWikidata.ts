import { shortTerm } from '../../text/meaning/namespaces.js';
import { isLinkDatatype, wikidataEntityNamespace } from '../../text/meaning/wikidata.js';
import type { GraphDraft } from './GraphDraft.js';

/** Wikidata's RDF gives each property's datatype as a fact. Those that point at other databases are bookkeeping. */
export function markLinkProperties(draft: GraphDraft): void {
  const { nodes, relations, heads, predicates, tails } = draft;
  for (let relation = 0; relation < relations.size; relation++) {
    if (shortTerm(relations.texts.text(relation)) !== 'wikibase:propertyType') continue;
    predicates.view().forEach((predicate, triple) => {
      if (predicate !== relation || !isLinkDatatype(nodes.texts.text(tails.values[triple]!))) return;
      draft.bookkeeping.set(nodes.texts.text(heads.values[triple]!), true);
    });
  }
}

/** Tables write Q42 where Wikidata's label files write its IRI. Returns whether this node's labels went to its twin. */
export function giveLabelsToBareId(draft: GraphDraft, node: number, id: string): boolean {
  const twin = id.startsWith(wikidataEntityNamespace) ? draft.nodes.find(id.slice(wikidataEntityNamespace.length)) : -1;
  if (twin < 0 || !draft.labels.has(node) || draft.labels.has(twin)) return false;
  draft.labels.share(node, twin);
  return true;
}
