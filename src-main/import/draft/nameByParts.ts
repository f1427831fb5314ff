import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { parseLiteral } from '../../text/meaning/literals.js';
import { type PropertyRole, propertyRoleOf } from '../../text/meaning/propertyRoleOf.js';
import { isWebAddress } from '../../text/meaning/readableName.js';
import { defaultRelationNames } from '../../text/meaning/relationName.js';
import { forEachTriple, tailsOf } from './draftTriples.js';
import type { GraphDraft } from './GraphDraft.js';

/** In RDF, a person may have a given and a family name, and no label. */
export function nameByParts(draft: GraphDraft): void {
  const ids = Array.from({ length: draft.relations.size }, (_, relation) => draft.relations.texts.text(relation));
  const idsOf = (role: PropertyRole): string[] =>
    ids.filter((id) => /name$/i.test(id) && isWebAddress(id) && propertyRoleOf(defaultRelationNames(id).name) === role);
  const givenNames = tailsOf(draft, idsOf('firstName'));
  if (!givenNames) return;
  const familyNames = idsOf('lastName');
  forEachTriple(
    draft,
    (id) => familyNames.includes(id),
    ({ head, tail }) => {
      if (!givenNames[head] || draft.labels.of(head).name !== null) return;
      const [given, family] = [givenNames[head] - 1, tail].map((node) => parseLiteral(draft.nodes.texts.text(node)));
      if (given && family) draft.labels.add(head, LabelRole.nameLike, `${given.value} ${family.value}`);
    },
  );
}
