import { decodePercents } from './namespaces.js';

const webAddress = /^(?:https?|ftp|file):\/\/[^/#?\s]*([^#?\s]*)(\?[^#\s]*)?(?:#(\S*))?$/;
const wikiPage =
  /^https?:\/\/[\w-]+\.(?:wik(?:ipedia|tionary|iquote|ibooks|isource|inews|iversity|ivoyage|imedia))\.org\//;
const freebaseId =
  /^(?:https?:\/\/rdf\.freebase\.com\/ns\/|ns:|fb:)?(?:[mg]\.[01][\da-z_]+|\/[mg]\/[01][\da-z_]+|\/guid\/[\da-f]{32})$/;
const mediator =
  /^_:|^urn:frag:edge:|^https?:\/\/www\.wikidata\.org\/(?:entity\/statement|reference|value)\/|\/\.well-known\/genid\//;
const prefixedName =
  /^(?:(?:ex|dbr|dbo|wd|schema|yago|urn(?::[\w.-]+)*|[a-z]+:[a-z_]+):([^\s:]+)|[a-z]{1,10}:(\p{Lu}[^\s:]*))$/u;
const opaqueId =
  /^(?:[\p{L} ]{0,24}[-_:./#]{0,2}){0,2}\d[\d.:_-]*$|^[\da-f]{8}(?:-?[\da-f]{4}){2,}[\da-f]*$|^\d+:[\da-f-]{36}:\d+$/iu;

export function isWebAddress(id: string): boolean {
  return id.startsWith('http://') || id.startsWith('https://');
}

export function isWikiPage(id: string): boolean {
  return wikiPage.test(id);
}

export function isFreebaseId(id: string): boolean {
  return freebaseId.test(id);
}

/** Blank nodes, edges' nodes and Wikidata's statements, which only join other nodes. */
export function isMediatorId(id: string): boolean {
  return mediator.test(id);
}

/** A number, a code or a hash, which no one would use in a question. */
export function isOpaqueId(id: string): boolean {
  return id.length <= 130 && (opaqueId.test(id) || isFreebaseId(id) || isMediatorId(id));
}

/** The name of an entity that has no label. */
export function readableName(id: string): string {
  if (!/[_:/#]/.test(id) || isFreebaseId(id) || isWikiPage(id)) return id;
  return localPart(id).replaceAll('_', ' ').trim() || id;
}

function localPart(id: string): string {
  const address = webAddress.exec(id);
  if (address) {
    const [, path = '', query, fragment] = address;
    if (fragment && !/^(this|me|id|it)$/.test(fragment)) return decodePercents(fragment);
    if (query || /\.(html?|php|aspx?|pdf)$/.test(path)) return '';
    if (id.includes('//rdf.freebase.com/ns/')) return id.slice(id.lastIndexOf('.') + 1);
    // A DBpedia title may hold a slash of its own.
    const title = /dbpedia\.org\/resource\/(?:Category:)?(.+)/.exec(id)?.[1];
    return title === undefined ? lastSegments(path) : decodePercents(title);
  }
  if (/^(?:\/|\.\.?\/|#)\S+$/.test(id)) return lastSegments(id.replace('#', '/'));
  const prefixed = prefixedName.exec(id);
  return prefixed ? decodePercents(prefixed[1] ?? prefixed[2]!) : id.replaceAll('::', ' ');
}

/** A number alone says nothing, so `/person/12` gives "person 12". */
function lastSegments(path: string): string {
  const segments = path.split('/').filter((segment) => segment !== '');
  return decodePercents(segments.slice(/^\d+$/.test(segments.at(-1) ?? '') ? -2 : -1).join(' '));
}

export function splitCamelCase(text: string): string {
  return text.replace(/(\p{Ll}|\d(?=\p{Lu}\p{Ll}))(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '$& ');
}

/** "Food Establishment" for FoodEstablishment. Plain ids are left alone, as there a capital is more often a McDonald. */
export function spacedAlias(id: string, name: string): string | null {
  if (name.includes(' ') || id === name || !/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}/u.test(name)) return null;
  return splitCamelCase(name);
}
