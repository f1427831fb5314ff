import { hetionetRelations } from './hetionetRelations.js';
import { decodePercents, own, shortTerm } from './namespaces.js';
import { splitCamelCase } from './readableName.js';
import { wikidataProperty } from './wikidata.js';
import { wikidataPropertyNames } from './wikidataPropertyNames.js';

/** The relation of an edge that the source gives no type. It has no direction worth the name. */
export const untypedRelation = 'related to';
export const typeRelation = 'type';

/** The property of an edge that holds its sentence. */
export const sentenceRelation = 'description';

/** Relations that are made from another: the prefix of the id, and the name given the other's. */
const derivations: [prefix: string, name: (base: string) => string][] = [
  [own.negated, (base) => `not ${base}`],
  [own.invalidated, (base) => `formerly ${base}`],
  [own.list, (base) => `${base} list`],
  [own.from, (base) => `${base} from`],
  [own.to, (base) => `${base} to`],
];

/** The relation that this one is made from, and how it is named after it. */
export function derivationOf(id: string): { base: string; name: (base: string) => string } | null {
  const found = derivations.find(([prefix]) => id.startsWith(prefix));
  return found ? { base: id.slice(found[0].length), name: found[1] } : null;
}

/** The name of a relation that has no label, and other ways to say it. */
export function defaultRelationNames(id: string): { name: string; aliases: string[] } {
  const derived = derivationOf(id);
  if (derived) return { name: derived.name(defaultRelationNames(derived.base).name), aliases: [] };
  const property = wikidataProperty(id);
  if (property) {
    const name = wikidataPropertyNames.get(property.id) ?? property.id;
    return { name: property.form === 'statement' ? `${name} statement` : name, aliases: [] };
  }
  const metaedge = hetionetRelations.get(id);
  if (metaedge) return { name: metaedge[1], aliases: [metaedge.join(' ')] };
  return { name: spacedWords(id), aliases: [] };
}

/** An identifier as words. Text that already has spaces, or is a code such as P31, stays as it is. */
export function spacedWords(text: string): string {
  if (/\s|^[A-Z]+\d+$/.test(text)) return text;
  // Benchmarks made from Freebase join the two halves of a mediator's path with a dot.
  const words = text.split(/\.(?=\/)/).map((part) =>
    splitCamelCase(localName(part))
      .replace(/[_\s]+/g, ' ')
      .trim(),
  );
  const name = words
    .join(' ')
    .toLowerCase()
    .replace(/\bsub (class|property)\b/, 'sub$1')
    .replace(/(?<=\w\w) s$/, 's');
  return name || text;
}

function localName(id: string): string {
  if (id.includes('::')) return id.replace(/:+/g, '_');
  const term = shortTerm(id);
  if (term.startsWith('key:')) return `${term.slice(4).replaceAll('.', '_')}_key`;
  if (/^[a-z_\d]+(\.[a-z_\d]+){2,}$/.test(term)) return term.slice(term.lastIndexOf('.') + 1);
  // A slash between plain words, as in "and/or", is not a path.
  if (!/[:#]|^\//.test(id)) return id.replace(/(?<=\p{L})[.-](?=\p{L})/gu, '_');
  const last = id.split(/[/#:]/).findLast((segment) => segment !== '') ?? id;
  return decodePercents(last).replace(/(?<=\p{L})[.-](?=\p{L})/gu, '_');
}
