import { FragError } from '../../api/FragError.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { aliasSeparator } from '../GraphTables.js';
import type { LocalSource } from '../LocalSource.js';
import { memorySource } from '../memorySource.js';
import { stringColumnOf } from '../stringColumn.js';
import { chooseTexts, groupRows, inOurLanguages, textPattern } from './loadTexts.js';
import { propertiesUpTo } from './readProfile.js';
import type { Visit } from './Visit.js';

const mostNames = 100_000;
/** Each page has the server sort them all again, and Virtuoso refuses to page further. */
const mostPagedNames = 9999;

async function buildIndex({ select, profile }: Visit): Promise<LocalSource | null> {
  const properties = propertiesUpTo(profile, LabelRole.alias);
  if (properties.length === 0) return null;
  const names = `{ SELECT ?n ?p ?text { ${textPattern(properties)} } LIMIT ${mostNames + 1} }`;
  const [counted] = await select(['total'], `SELECT (COUNT(*) AS ?total) { ${names} }`);
  const total = Number(counted?.total?.value ?? Infinity);
  if (total > mostNames) return null;

  const rows = await select(['n', 'p', 'text'], `${names} FILTER(isIRI(?n)) ${inOurLanguages(profile)}`, {
    paged: total <= mostPagedNames,
  });
  const groups = groupRows(rows, 'n');
  const texts = [...groups.values()].map((own) => chooseTexts(own, profile));
  const none = new Uint32Array();
  return memorySource({
    nodes: {
      ids: stringColumnOf([...groups.keys()]),
      names: stringColumnOf(texts.map(({ name, aliases }) => name ?? aliases[0] ?? '')),
      aliases: stringColumnOf(texts.map(({ aliases }) => aliases.join(aliasSeparator))),
      descriptions: stringColumnOf(texts.map(() => '')),
      kinds: new Uint8Array(texts.length),
    },
    relations: [],
    triples: { heads: none, relations: none, tails: none, files: new Uint16Array() },
    files: [],
  });
}

/**
 * SPARQL has no indexed search by prefix or with a typo. A small graph's names are therefore fetched once and indexed
 * here, as a local graph's are. Null for a larger graph, and for a server that will not send that many rows.
 */
export async function loadNameIndex(visit: Visit): Promise<LocalSource | null> {
  if (visit.cache.nameIndex !== undefined) return visit.cache.nameIndex;
  const index = await buildIndex(visit).catch((error: unknown) => {
    if (error instanceof FragError && error.code === 'remote') return null;
    throw error;
  });
  return (visit.cache.nameIndex = index);
}
