import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { parseLiteral } from '../../text/meaning/literals.js';
import { owl, rdfs, skosXl } from '../../text/meaning/namespaces.js';
import { forEachTriple, tailsOf } from './draftTriples.js';
import type { GraphDraft } from './GraphDraft.js';

/** OWL says "a hand is part of an arm" through a nameless restriction. This adds the fact as people would ask for it. */
export function unfoldRestrictions(draft: GraphDraft): void {
  const properties = tailsOf(draft, [`${owl}onProperty`]);
  const values = tailsOf(draft, [`${owl}someValuesFrom`, `${owl}hasValue`]);
  if (!properties || !values) return;
  forEachTriple(draft, `${rdfs}subClassOf`, ({ head, tail: restriction, file }) => {
    if (!properties[restriction] || !values[restriction]) return;
    const property = draft.nodes.texts.text(properties[restriction] - 1);
    if (property.startsWith('_:')) return;
    draft.resumeFile(file);
    draft.add(head, draft.relation(property), values[restriction] - 1);
  });
}

/** SKOS-XL thesauri keep each label on a node of its own. */
export function unfoldLabelNodes(draft: GraphDraft): void {
  const forms = tailsOf(draft, [`${skosXl}literalForm`]);
  if (!forms) return;
  for (const [term, role] of [
    ['prefLabel', LabelRole.name],
    ['altLabel', LabelRole.alias],
  ] as const) {
    forEachTriple(draft, skosXl + term, ({ head: concept, tail: labelNode }) => {
      const form = forms[labelNode] ? parseLiteral(draft.nodes.texts.text(forms[labelNode] - 1)) : null;
      if (form) draft.labels.add(concept, role, form.value, form.language);
    });
  }
}
