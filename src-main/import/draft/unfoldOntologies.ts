import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { parseLiteral } from '../../text/meaning/literals.js';
import { owl, rdfs, skosXl } from '../../text/meaning/namespaces.js';
import type { GraphDraft } from './GraphDraft.js';

/** Calls back for each triple of a relation, with the index of its file. */
function forEachTriple(
  draft: GraphDraft,
  relationId: string,
  visit: (head: number, tail: number, file: number) => void,
): void {
  const relation = draft.relations.find(relationId);
  if (relation < 0) return;
  const { heads, predicates, tails, fileRuns } = draft;
  fileRuns.forEach(({ file, start }, run) => {
    const end = fileRuns[run + 1]?.start ?? heads.length;
    for (let at = start; at < end; at++)
      if (predicates.values[at] === relation) visit(heads.values[at]!, tails.values[at]!, file);
  });
}

/** For each node, its tail under any of these relations, plus one. Null if the graph has none of them. */
function tailsOf(draft: GraphDraft, relationIds: string[]): Uint32Array | null {
  if (relationIds.every((id) => draft.relations.find(id) < 0)) return null;
  const tails = new Uint32Array(draft.nodes.size);
  for (const id of relationIds) forEachTriple(draft, id, (head, tail) => (tails[head] = tail + 1));
  return tails;
}

/** OWL says "a hand is part of an arm" through a nameless restriction. This adds the fact as people would ask for it. */
export function unfoldRestrictions(draft: GraphDraft): void {
  const properties = tailsOf(draft, [`${owl}onProperty`]);
  const values = tailsOf(draft, [`${owl}someValuesFrom`, `${owl}hasValue`]);
  if (!properties || !values) return;
  const found: [head: number, restriction: number, file: number][] = [];
  forEachTriple(
    draft,
    `${rdfs}subClassOf`,
    (head, tail, file) => properties[tail] && values[tail] && found.push([head, tail, file]),
  );
  for (const [head, restriction, file] of found) {
    const property = draft.nodes.texts.text(properties[restriction]! - 1);
    if (property.startsWith('_:')) continue;
    if (draft.fileRuns.at(-1)?.file !== file) draft.fileRuns.push({ file, start: draft.heads.length });
    draft.add(head, draft.relation(property), values[restriction]! - 1);
  }
}

/** SKOS-XL thesauri keep each label on a node of its own. */
export function unfoldLabelNodes(draft: GraphDraft): void {
  const forms = tailsOf(draft, [`${skosXl}literalForm`]);
  if (!forms) return;
  for (const [term, role] of [
    ['prefLabel', LabelRole.name],
    ['altLabel', LabelRole.alias],
  ] as const) {
    forEachTriple(draft, skosXl + term, (concept, labelNode) => {
      const form = forms[labelNode] ? parseLiteral(draft.nodes.texts.text(forms[labelNode] - 1)) : null;
      if (form) draft.labels.add(concept, role, form.value, form.language);
    });
  }
}
