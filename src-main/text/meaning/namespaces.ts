export const rdf = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const rdfs = 'http://www.w3.org/2000/01/rdf-schema#';
export const skos = 'http://www.w3.org/2004/02/skos/core#';
export const skosXl = 'http://www.w3.org/2008/05/skos-xl#';
export const owl = 'http://www.w3.org/2002/07/owl#';
export const xsd = 'http://www.w3.org/2001/XMLSchema#';

/** The terms with which an export says what RDF has no words for. */
export const own = {
  /** Before an id that is not an IRI, percent-encoded. */
  id: 'urn:frag:id:',
  /** Before a relation's id, to label the relation and not a node with the same id. */
  relation: 'urn:frag:relation:',
  /** The datatype of a table's number or date, whose id is its bare text. */
  value: 'urn:frag:value',
  /** Before the id of an edge's node. */
  edge: 'urn:frag:edge:',
  /** Before a relation's id, for the links from an edge's node to its ends. */
  from: 'urn:frag:from:',
  to: 'urn:frag:to:',
  /** Before a relation's id, for the edges that the source denies. */
  negated: 'urn:frag:not:',
  /** Before a relation's id, for the edges that the source says no longer hold. */
  invalidated: 'urn:frag:formerly:',
  /** Before a relation's id, for the link to the RDF list whose members are its values. */
  list: 'urn:frag:list:',
  bookkeeping: 'urn:frag:bookkeeping',
  /** Says of a relation such as `name` that its values are facts, as the labels are given apart. */
  factsOnly: 'urn:frag:factsOnly',
} as const;

const prefixes: [RegExp, string][] = [
  [/^https?:\/\/www\.w3\.org\/1999\/02\/22-rdf-syntax-ns#/, 'rdf:'],
  [/^https?:\/\/www\.w3\.org\/2000\/01\/rdf-schema#/, 'rdfs:'],
  [/^https?:\/\/www\.w3\.org\/2002\/07\/owl#/, 'owl:'],
  [/^https?:\/\/www\.w3\.org\/2004\/02\/skos\/core#/, 'skos:'],
  [/^https?:\/\/www\.w3\.org\/ns\/prov#/, 'prov:'],
  [/^https?:\/\/www\.w3\.org\/2006\/vcard\/ns#/, 'vcard:'],
  [/^https?:\/\/schema\.org\//, 'schema:'],
  [/^https?:\/\/xmlns\.com\/foaf\/0\.1\//, 'foaf:'],
  [/^https?:\/\/purl\.org\/dc\/(terms|elements\/1\.1)\/|^dct(erms)?:/, 'dc:'],
  [/^https?:\/\/purl\.obolibrary\.org\/obo\//, 'obo:'],
  [/^https?:\/\/www\.geneontology\.org\/formats\/oboInOwl#/, 'oboInOwl:'],
  [/^https?:\/\/www\.geonames\.org\/ontology#/, 'gn:'],
  [/^https?:\/\/dbpedia\.org\/ontology\//, 'dbo:'],
  [/^https?:\/\/wikiba\.se\/ontology(-beta)?#/, 'wikibase:'],
  [/^https?:\/\/rdf\.freebase\.com\/key\//, 'key:'],
  [/^https?:\/\/rdf\.freebase\.com\/ns\/|^(ns|fb):/, ''],
];

/** One spelling for a well-known term: `rdfs:label` for its IRI, `type.object.name` for `/type/object/name`. */
export function shortTerm(id: string): string {
  if (id.startsWith('/')) return id.slice(1).replaceAll('/', '.');
  const known = prefixes.find(([namespace]) => namespace.test(id));
  return known ? id.replace(known[0], known[1]) : id;
}

export function decodePercents(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The id that an IRI stands for: itself, unless an export wrapped it. */
export function idOfIri(iri: string): string {
  return iri.startsWith(own.id) && iri.length > own.id.length ? decodePercents(iri.slice(own.id.length)) : iri;
}
