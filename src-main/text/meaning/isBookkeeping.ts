import { own, shortTerm } from './namespaces.js';
import { derivationOf, spacedWords } from './relationName.js';
import { wikidataProperty } from './wikidata.js';

const bookkeepingTerm = new RegExp(
  '^(' +
    [
      'rdfs:(seeAlso|isDefinedBy)',
      'owl:(sameAs|imports|version\\w+|annotated\\w+)',
      'skos:(exactMatch|closeMatch)',
      '.*/skos-xl#\\w+',
      'prov:wasDerivedFrom',
      'foaf:(isPrimaryTopicOf|primaryTopic|depiction|thumbnail|page|mbox_sha1sum)',
      'schema:mainEntityOfPage',
      'dbo:thumbnail',
      'oboInOwl:(hasDbXref|id|inSubset|hasOBONamespace)',
      '(wikibase|key):.*',
      'type\\.(object\\.(key|id|mid|guid|permission)|type\\.instance)',
      'common\\.topic\\.(\\w*webpage|image|article)',
      '(freebase|dataworld)\\.\\w+\\..*',
    ].join('|') +
    ')$',
);

const bookkeepingWords = new RegExp(
  '^(' +
    [
      'same as|see also|wiki ?page .*|wiki ?links?|sitelinks?|(has )?wikipedia (url|article|link)',
      'external (url|link|id)s?|(db )?xrefs?|uuid|guid',
      // What graph tools add for their own use: where a node came from, and how it was grouped.
      '.+ ids|(source|human readable) id|file path|clusters|id',
    ].join('|') +
    ')$',
);

const wikidataHousekeeping =
  /^schema:(about|inLanguage|isPartOf|version|dateModified|softwareVersion)$|^owl:|^rdf:type$|\/ns#license$/;
const wikidataLinkName = /\b(ID|identifier|id)$|^Commons (category|gallery)$|^topic's main |^category (for|of) /;

/** In Wikidata's own dumps, common terms such as rdf:type describe only the dump itself. */
export function isWikidataDump(relations: readonly { id: string }[]): boolean {
  const has = (part: string): boolean => relations.some(({ id }) => id.includes(part));
  return has('//wikiba.se/') || (has('//www.wikidata.org/prop/') && has('//schema.org/version'));
}

/** Links that tie records together but say nothing about the world. */
export function isBookkeeping(id: string, name: string, fromWikidata: boolean): boolean {
  // What is denied or over must not answer a question about what is so.
  if (id.startsWith(own.negated) || id.startsWith(own.invalidated)) return true;
  const derived = derivationOf(id);
  if (derived) return id.startsWith(own.list) || isBookkeeping(derived.base, '', fromWikidata);
  const property = wikidataProperty(id);
  if (property) return property.form === 'detail' || wikidataLinkName.test(name.replace(/ statement$/, ''));
  const term = shortTerm(id);
  if (bookkeepingTerm.test(term) || (fromWikidata && wikidataHousekeeping.test(term))) return true;
  return bookkeepingWords.test(spacedWords(id).toLowerCase());
}
