import { own, shortTerm } from './namespaces.js';
import { defaultRelationNames } from './relationName.js';
import { wikidataProperty } from './wikidata.js';

/** What a text says about its node. Up to `standIn` these are names, best first; those that lose become aliases. */
export const LabelRole = {
  preferred: 0,
  label: 1,
  name: 2,
  /** The name that a graph had before files were added to it. */
  stored: 3,
  title: 4,
  /** A short description or code, for a node with nothing better. */
  nameLike: 5,
  /** Made up for want of a name, and never an alias. */
  standIn: 6,
  alias: 7,
  description: 8,
  bookkeepingMark: 9,
  factsOnlyMark: 10,
} as const;
export type LabelRole = (typeof LabelRole)[keyof typeof LabelRole];

export interface LabelRule {
  role: LabelRole;
  /** The statement stays a fact that can be asked about. */
  alsoFact: boolean;
  /** It holds for any table's plain cells too. A bare word such as `label` may mean anything. */
  unmistakable: boolean;
  notForWikiPages: boolean;
}

const standardTerms: [LabelRole, string][] = [
  [LabelRole.preferred, 'skos:prefLabel'],
  [LabelRole.label, 'rdfs:label type.object.name'],
  [LabelRole.name, 'schema:name foaf:name vcard:fn gn:name'],
  [
    LabelRole.alias,
    'skos:altLabel skos:hiddenLabel schema:alternateName common.topic.alias gn:alternateName gn:shortName ' +
      'oboInOwl:hasExactSynonym oboInOwl:hasRelatedSynonym',
  ],
  [
    LabelRole.description,
    'rdfs:comment schema:description skos:definition dc:description dbo:abstract common.topic.description obo:IAO_0000115',
  ],
  [LabelRole.bookkeepingMark, own.bookkeeping],
  [LabelRole.factsOnlyMark, own.factsOnly],
];
const standardRoles = new Map(
  standardTerms.flatMap(([role, terms]) => terms.split(' ').map((term) => [term, role] as const)),
);

const wordRoles: [LabelRole, RegExp][] = [
  [
    LabelRole.name,
    /^(has )?((full|display|preferred|pref|common|canonical) )?name$|^(名称|名字|nom|nombre|nome|naam)$/,
  ],
  [LabelRole.title, /^(has )?((pref|preferred|display) )?(label|title)$|^(caption|headline)$/],
  [LabelRole.nameLike, /^(official|legal|short|scientific) name$/],
  [
    LabelRole.alias,
    /^(has )?(alias(es)?|synonyms?|aka|also known as|nick( ?name)?|(alt|alternate|alternative|other) (name|label)s?)$/,
  ],
  [LabelRole.description, /^(has )?(description|definition|abstract|summary)$/],
];

/** How a relation's text values label their subject, if they do. */
export function labelRoleOf(relationId: string): LabelRule | null {
  const term = shortTerm(relationId);
  const standard = standardRoles.get(term);
  if (standard !== undefined) {
    return {
      role: standard,
      alsoFact: false,
      unmistakable: /^(rdfs|skos|urn):/.test(term),
      notForWikiPages: term === 'schema:name',
    };
  }
  // Someone's title in these vocabularies is "Dr", not a name.
  if (term === 'foaf:title' || term === 'vcard:title') return null;
  // Wikidata's names of names also hang on statement nodes, which must stay nameless.
  if (wikidataProperty(relationId)) return null;
  const role = term === 'dc:title' ? LabelRole.name : roleOfWords(defaultRelationNames(relationId).name);
  return role === null ? null : { role, alsoFact: relationId !== 'name', unmistakable: false, notForWikiPages: false };
}

export function roleOfWords(words: string): LabelRole | null {
  const lower = words.toLowerCase();
  return wordRoles.find(([, pattern]) => pattern.test(lower))?.[0] ?? null;
}
