import { LabelRole } from '../../../text/meaning/labelRoleOf.js';
import { guessLiteral } from '../../../text/meaning/literals.js';
import { owl, rdf, rdfs } from '../../../text/meaning/namespaces.js';
import type { Reading } from '../../Reading.js';
import type { Property } from '../PropertyGraphWriter.js';

const oboInOwl = 'http://www.geneontology.org/formats/oboInOwl#';

/** The relations that both syntaxes have words of their own for, by OBO's tag. Others keep their ids. */
const standardRelations = new Map(
  Object.entries({
    is_a: `${rdfs}subClassOf`,
    instance_of: `${rdf}type`,
    equivalent_to: `${owl}equivalentClass`,
    disjoint_from: `${owl}disjointWith`,
    is_obsolete: `${owl}deprecated`,
    replaced_by: 'term replaced by',
    xref: `${oboInOwl}hasDbXref`,
    subset: `${oboInOwl}inSubset`,
    def: 'definition',
  }),
);

/** Writes an OBO ontology, in either syntax, in the terms that its OWL form has. Ids are short, as tables cite them. */
export class OntologyWriter {
  constructor(private readonly reading: Reading) {}

  term(id: string, name: string, isClass: boolean): void {
    const { draft, session } = this.reading;
    const node = draft.entity(id);
    draft.labels.add(node, LabelRole.label, name);
    if (name !== '') draft.labels.add(node, LabelRole.alias, id);
    if (isClass) session.properties.addType(node, 'Term');
  }

  /** What a comment calls a term, which may belong to another ontology and have no stanza here. */
  mention(id: string, name: string): void {
    const { draft } = this.reading;
    draft.labels.add(draft.entity(id), LabelRole.standIn, name);
  }

  nameRelation(id: string, name: string, role: LabelRole = LabelRole.label): void {
    this.reading.draft.labelRelation(id, role, name);
  }

  declareRelation(id: string, name: string, kind: 'TransitiveProperty' | 'SymmetricProperty'): void {
    this.term(id, name, false);
    this.link(id, 'instance_of', owl + kind);
  }

  /** A broader or narrower synonym names something else, so it is a fact and no alias. */
  synonym(id: string, text: string, scope: string): void {
    const { draft } = this.reading;
    const other = /broad|narrow/i.exec(scope)?.[0].toLowerCase();
    if (other) this.value(id, `${other}er term`, text);
    else draft.labels.add(draft.entity(id), LabelRole.alias, text);
  }

  value(id: string, relation: string, text: string): void {
    const { draft } = this.reading;
    if (text === '') return;
    draft.addValue(draft.entity(id), draft.relation(this.relationId(relation)), guessLiteral(text));
  }

  link(id: string, relation: string, target: string, qualifiers: Property[] = []): void {
    const { draft, session } = this.reading;
    session.properties.addEdge({
      head: draft.entity(id),
      tail: draft.entity(target),
      type: this.relationId(relation),
      // "Has exactly 0 of these parts."
      negated: qualifiers.some(([key, value]) => /^(maxC|c)ardinality$/.test(key) && value === '0'),
      // The others say where the statement came from, and would give nearly every edge a node.
      properties: qualifiers.filter(([key]) => /cardinality$|^gci_|^all_only$/i.test(key)),
    });
  }

  private relationId(tag: string): string {
    const id = standardRelations.get(tag) ?? tag;
    if (this.reading.draft.relations.find(id) >= 0) return id;
    if (tag === 'is_a') this.nameRelation(id, 'is a', LabelRole.alias);
    // Until the file names it. Its number alone could not even be looked up.
    else if (/^\w+:\d+$/.test(id)) this.nameRelation(id, id.replace(':', ' '), LabelRole.standIn);
    return id;
  }
}
