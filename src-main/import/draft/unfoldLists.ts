import { isListLink, listMembers } from '../../text/meaning/lists.js';
import { own, rdf } from '../../text/meaning/namespaces.js';
import { forEachTriple } from './draftTriples.js';
import type { GraphDraft } from './GraphDraft.js';

/** A fact whose value is an RDF list or container becomes a fact for each member. The list stays, to keep their order. */
export function unfoldLists(draft: GraphDraft): void {
  const parts = new Map<number, number[]>();
  forEachTriple(draft, isListLink, ({ head, tail }) => {
    // A list with a name of its own is a thing, and may be asked about as one.
    if (parts.has(head)) parts.get(head)!.push(tail);
    else if (draft.nodes.texts.text(head).startsWith('_:') && !draft.labels.has(head)) parts.set(head, [tail]);
  });
  const empty = draft.nodes.find(`${rdf}nil`);
  if (empty >= 0) parts.set(empty, []);
  if (parts.size === 0) return;

  const isList = new Uint8Array(draft.nodes.size);
  for (const list of parts.keys()) isList[list] = 1;
  forEachTriple(
    draft,
    (id) => !isListLink(id) && !id.startsWith(own.list),
    ({ head, relation, tail, file, at }) => {
      if (isList[tail] === 0) return;
      draft.predicates.values[at] = draft.relation(own.list + draft.relations.texts.text(relation));
      draft.resumeFile(file);
      for (const member of listMembers(tail, (node) => parts.get(node))) draft.add(head, relation, member);
    },
  );
}
