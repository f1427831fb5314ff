import type { Relation } from '../graph/Graph.js';
import { shortTerm } from '../text/meaning/namespaces.js';
import { typeRelation } from '../text/meaning/relationName.js';
import { wikidataProperty } from '../text/meaning/wikidata.js';
import { identifierWords } from '../text/tokenize.js';

// What standard vocabularies and plain English say of a relation, before any look at its facts.

type Named = Pick<Relation, 'id' | 'name'>;

/** A table's column called "type" or "is a" has an id of its own, to say that it is only a column. */
function wordsIn({ id, name }: Named): string {
  return id.startsWith('urn:frag:column:') ? '' : identifierWords(name).join(' ');
}

function isWikidata({ id }: Named, property: string): boolean {
  const parsed = wikidataProperty(id);
  return parsed?.id === property && parsed.form !== 'statement' && parsed.form !== 'detail';
}

/** It gives its head's class, and is made for nothing else. */
export function isStandardTyping(relation: Named): boolean {
  return (
    relation.id === typeRelation ||
    /^(rdf:type|type\.object\.type)$/.test(shortTerm(relation.id)) ||
    isWikidata(relation, 'P31')
  );
}

export function soundsLikeTyping(relation: Named): boolean {
  return /^((has|rdf|entity|node) )?type$|^(is )?(an )?instance of$|^(is an?|isa)$/.test(wordsIn(relation));
}

/** It leads from a class to a wider one. */
export function isSubclass(relation: Named): boolean {
  return (
    shortTerm(relation.id) === 'rdfs:subClassOf' ||
    isWikidata(relation, 'P279') ||
    /^(is )?(a )?(sub ?class|sub ?type|kind|type) of$|^(is an?|isa|hypernym|super ?class)$/.test(wordsIn(relation))
  );
}

const transitiveWords = new RegExp(
  '^(is |has )?(an? )?(' +
    [
      'part( of)?|parts|sub ?\\w+ of|broader( transitive)?|narrower( transitive)?|hyponym',
      '(located|situated|contained|lies) ?(in|within|by)( the administrative territorial entity)?',
      'in|inside|within|contains|includes|contained in place|contains place',
      'ancestors?( of)?|descendants?( of)?|parent (taxon|class|category|genre|concept|term)',
    ].join('|') +
    ')$',
);

/** If it holds from A to B and from B to C, English says that it holds from A to C. */
export function soundsTransitive(relation: Named): boolean {
  return isSubclass(relation) || transitiveWords.test(wordsIn(relation));
}

const reciprocalWords = new RegExp(
  '^(is |has )?(an? )?(' +
    [
      '(spouse|sibling|cousin|twin|neighbou?r|colleague|synonym|antonym)s?( of)?',
      '(married|adjacent|next|similar|equivalent) to|borders?|adjoins|resembles',
      '(shares (a )?border|interacts|overlaps|collaborates|twinned) with',
    ].join('|') +
    ')$',
);

/** English says that it holds both ways, even where a source states only one. */
export function soundsSymmetric(relation: Named): boolean {
  return reciprocalWords.test(wordsIn(relation));
}
