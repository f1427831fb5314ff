import type { Relation } from '../../graph/Graph.js';
import { isBookkeeping, isWikidataDump } from '../../text/meaning/isBookkeeping.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { own } from '../../text/meaning/namespaces.js';
import { isOpaqueId } from '../../text/meaning/readableName.js';
import { defaultRelationNames, derivationOf, spacedWords } from '../../text/meaning/relationName.js';
import { wikidataProperty, wikidataPropertyIds } from '../../text/meaning/wikidata.js';
import type { GraphDraft } from './GraphDraft.js';
import { tidyAliases } from './LabelLog.js';

/**
 * Names the relations that have triples, and renumbers `column` to match.
 * `carriers` are the nodes that lent a relation their labels.
 */
export function finishRelations(
  draft: GraphDraft,
  column: Uint32Array,
): { relations: Relation[]; carriers: Set<number> } {
  const counts = new Uint32Array(draft.relations.size);
  for (let triple = 0; triple < column.length; triple++) counts[column[triple]!]!++;

  const used: { id: string; triples: number }[] = [];
  const numbers = counts.map((triples, relation) =>
    triples === 0 ? 0 : used.push({ id: draft.relations.texts.text(relation), triples }) - 1,
  );
  if (used.length < counts.length) {
    for (let triple = 0; triple < column.length; triple++) column[triple] = numbers[column[triple]!]!;
  }

  const fromWikidata = isWikidataDump(used);
  const carriers = new Set<number>();
  const relations = used.map(({ id, triples }): Relation => {
    const { name, aliases } = namesOf(draft, id, carriers);
    const marked = [id, ...wikidataPropertyIds(id)].map((key) => draft.bookkeeping.get(key));
    const bookkeeping = marked.find((mark) => mark !== undefined) ?? isBookkeeping(id, name, fromWikidata);
    return { id, name, aliases, triples, bookkeeping, searched: draft.searched.get(id) ?? !bookkeeping };
  });
  return { relations, carriers };
}

function namesOf(draft: GraphDraft, id: string, carriers: Set<number>): Pick<Relation, 'name' | 'aliases'> {
  const derived = derivationOf(id);
  const defaults = derived
    ? { name: derived.name(namesOf(draft, derived.base, carriers).name), aliases: [] }
    : defaultRelationNames(id);
  // Numbered entities and numbered relations are counted apart, so entity 7 does not name relation 7.
  // Nor does a relation that has a label of its own need a node's.
  const standsAlone = /^\d+$/.test(id) || draft.labels.of(draft.nodes.find(own.relation + id)).role === LabelRole.label;
  const sharedIds = standsAlone ? [] : [id, ...wikidataPropertyIds(id)];
  const labels = [own.relation + id, ...sharedIds].flatMap((carrierId, position) => {
    const carrier = draft.nodes.find(carrierId);
    if (!draft.labels.has(carrier)) return [];
    carriers.add(carrier);
    const { name, rank, isForeign, aliases } = draft.labels.of(carrier);
    if (isForeign && !isOpaqueId(defaults.name)) aliases.push(defaults.name);
    const suffix = position > 0 && wikidataProperty(id)?.form === 'statement' ? ' statement' : '';
    return [{ name: name && labelWords(name) + suffix, rank, aliases: aliases.map(labelWords) }];
  });
  const name = labels.toSorted((a, b) => a.rank - b.rank)[0]?.name ?? defaults.name;
  const aliases = [...defaults.aliases, ...labels.flatMap((label) => label.aliases)];
  return { name, aliases: tidyAliases(aliases, name).filter((alias) => alias.toLowerCase() !== name.toLowerCase()) };
}

/** Ontologies often give a relation's identifier as its label. An acronym stays as it is. */
function labelWords(label: string): string {
  return /^[A-Z]+$/.test(label) ? label : spacedWords(label);
}
