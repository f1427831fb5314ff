export const wikidataEntityNamespace = 'http://www.wikidata.org/entity/';
const propertyPattern =
  /^(?:https?:\/\/www\.wikidata\.org\/(?:prop\/([\w/-]+\/)?|(entity)\/)|(wdt|wd|p|ps|pq):)?(P\d+)$/;

export interface WikidataProperty {
  /** Such as P31. */
  id: string;
  /** `statement` leads to a statement node; `detail` to a reference, or to a second spelling of a value. */
  form: 'value' | 'statement' | 'detail';
}

/** Wikidata spells one property in a dozen namespaces, and labels only one of them. */
export function wikidataProperty(relationId: string): WikidataProperty | null {
  const match = propertyPattern.exec(relationId);
  if (!match) return null;
  const [, path, entity, prefix, id = ''] = match;
  if (path) return { id, form: ['direct/', 'statement/', 'qualifier/'].includes(path) ? 'value' : 'detail' };
  return { id, form: prefix === 'p' || (relationId.startsWith('http') && !entity) ? 'statement' : 'value' };
}

/** The ids under which a file may describe the property behind this relation. */
export function wikidataPropertyIds(relationId: string): string[] {
  const property = wikidataProperty(relationId);
  return property ? [wikidataEntityNamespace + property.id, property.id, `wd:${property.id}`] : [];
}

export function isWikidataPropertyNode(id: string): boolean {
  return id.startsWith(`${wikidataEntityNamespace}P`);
}

/** Properties of these datatypes point at other databases and at files. */
export function isLinkDatatype(datatype: string): boolean {
  return /(^|#)(external-?id|commonsMedia|geo-?shape|tabular-?data)$/i.test(datatype);
}
