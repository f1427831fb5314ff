import { parseEndRelation } from '../graph/edgeNodes.js';
import type { Relation } from '../graph/Graph.js';
import { decodePercents } from '../text/meaning/namespaces.js';

/** How a source spells a class or a relation, without the namespace. A bare number gives way to the name. */
export function labelOf(id: string, name: string): string {
  const [, kind, base] = /^urn:frag:(column|table|not|formerly):(.*)$/s.exec(id) ?? [];
  if (base !== undefined) return kind === 'column' || kind === 'table' ? base : `${kind}_${labelOf(base, '')}`;
  const local = /^(?:https?|file|urn):/.test(id)
    ? decodePercents(id.split(/[/#:]/).findLast((segment) => segment !== '') ?? id)
    : id;
  return /^\d*$/.test(local) && name !== '' ? name.replaceAll(' ', '_') : local;
}

/** `FilmGenre` for "film genre". */
export function labelOfWords(words: string): string {
  return words.replace(/(?:^|\s+)(\S)/gu, (_, first: string) => first.toUpperCase());
}

/** Gives each wish back, with a number after it if it was given before. */
export function uniqueLabels(): (wish: string) => string {
  const taken = new Map<string, number>();
  return (wish: string): string => {
    let label = wish;
    while (taken.has(label)) label = `${wish}_${taken.set(wish, taken.get(wish)! + 1).get(wish)}`;
    taken.set(label, 1);
    return label;
  };
}

/** A label for each relation. Of those that would share one, the commonest keeps it, unless it is `unlisted`. */
export function relationLabels(relations: readonly Relation[], unlisted: ReadonlySet<number>): string[] {
  const unique = uniqueLabels();
  const labels: string[] = [];
  const claimOf = (at: number): number => (unlisted.has(at) ? -1 : relations[at]!.triples);
  for (const at of [...relations.keys()].sort((first, second) => claimOf(second) - claimOf(first))) {
    const { id, name } = relations[at]!;
    const edge = parseEndRelation(id);
    labels[at] = unique(edge ? `${labelOf(edge.relation, '')}_${edge.end}` : labelOf(id, name));
  }
  return labels;
}
