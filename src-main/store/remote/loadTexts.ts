import { NodeKind } from '../../graph/Graph.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { isFreebaseId, isMediatorId, readableName } from '../../text/meaning/readableName.js';
import { batchesOf, inParallel } from './inBatches.js';
import { type Profile, propertiesUpTo } from './readProfile.js';
import type { RemoteNode } from './RemoteCache.js';
import { isLiteral, literalTerm, type Row, valuesOf } from './terms.js';
import type { Visit } from './Visit.js';

/** With one name each, still within a limit of 1,000 rows. */
const nodesPerRequest = 900;
const mostAliases = 50;
const longestDescription = 500;

export interface Texts {
  name: string | undefined;
  aliases: string[];
  description: string;
}

/**
 * Binds `?n`, `?p` and `?text`. Each property repeats the `VALUES` block, since every shorter way to write this makes
 * Oxigraph or Fuseki scan all labels, or Virtuoso fail.
 */
export function textPattern(properties: string[], values = ''): string {
  const subqueries = properties.map((p) => `{ SELECT ?n (${p} AS ?p) ?text { ${values} ?n ${p} ?text } }`);
  return subqueries.join(' UNION ');
}

/** A filter on `?text`. */
export function inOurLanguages({ languages }: Profile): string {
  const tags = languages.flatMap((value) => literalTerm({ value }) ?? []);
  return `FILTER(LCASE(LANG(?text)) IN (${tags.join(', ')}))`;
}

/** Chooses among one node's rows of `?p` and `?text`, by language first and then by property. */
export function chooseTexts(rows: Row[], { roles, languages }: Profile): Texts {
  const texts = rows.flatMap(({ p, text }) => {
    const role = roles.get(p?.value ?? '');
    if (role === undefined || !text || !isLiteral(text) || text.value.trim() === '') return [];
    const language = languages.indexOf(text['xml:lang']?.toLowerCase() ?? '');
    return language < 0 ? [] : [{ role, language, value: text.value.trim() }];
  });
  texts.sort((a, b) => a.language - b.language || a.role - b.role || (a.value < b.value ? -1 : 1));
  const name = texts.find(({ role }) => role < LabelRole.alias)?.value;
  const others = texts.filter(({ role, value }) => role <= LabelRole.alias && value !== name);
  return {
    name,
    aliases: [...new Set(others.map(({ value }) => value))].slice(0, mostAliases),
    description: texts.find(({ role }) => role === LabelRole.description)?.value.slice(0, longestDescription) ?? '',
  };
}

export function groupRows(rows: Row[], variable: string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = row[variable]?.value;
    if (key !== undefined && !groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

/** Fetches the names of nodes that lack them; with `everything`, their aliases and descriptions too. */
export async function loadTexts(visit: Visit, nodes: RemoteNode[], wanted: 'name' | 'everything'): Promise<void> {
  const { profile } = visit;
  const properties = propertiesUpTo(profile, wanted === 'name' ? LabelRole.standIn : LabelRole.description);
  const missing = [...new Set(nodes)].filter(({ known }) => known !== 'everything' && known !== wanted);
  await inParallel(batchesOf(missing, nodesPerRequest), async (batch) => {
    const terms = batch.flatMap(({ term }) => term ?? []);
    const pattern = `${textPattern(properties, valuesOf('n', terms))} ${inOurLanguages(profile)}`;
    const found = terms.length > 0 && properties.length > 0 ? await visit.select(['n', 'p', 'text'], pattern) : [];
    const rows = groupRows(found, 'n');
    for (const node of batch) {
      if (node.known === 'everything') continue;
      const { name, aliases, description } = chooseTexts(rows.get(node.id) ?? [], profile);
      const isNameless = name === undefined && (isMediatorId(node.id) || isFreebaseId(node.id));
      if (isNameless) node.kind = NodeKind.nameless;
      Object.assign(node, { name: name ?? (isNameless ? '' : readableName(node.id)), aliases, description });
      node.labelled = name !== undefined;
      node.known = wanted;
    }
  });
}
