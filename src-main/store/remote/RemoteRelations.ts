import type { Relation } from '../../graph/Graph.js';
import { isBookkeeping, isWikidataDump } from '../../text/meaning/isBookkeeping.js';
import { labelRoleOf } from '../../text/meaning/labelRoleOf.js';
import { defaultRelationNames, spacedWords } from '../../text/meaning/relationName.js';
import { wikidataProperty, wikidataPropertyIds } from '../../text/meaning/wikidata.js';
import { loadTexts } from './loadTexts.js';
import type { RemoteNode } from './RemoteCache.js';
import { iriTerm } from './terms.js';
import type { Visit } from './Visit.js';

function namesOf(id: string, carrier: RemoteNode): Pick<Relation, 'name' | 'aliases'> {
  const defaults = defaultRelationNames(id);
  const aliases = [...defaults.aliases, ...carrier.aliases.map(spacedWords)];
  if (!carrier.labelled) return { name: defaults.name, aliases };
  const suffix = wikidataProperty(id)?.form === 'statement' ? ' statement' : '';
  return { name: spacedWords(carrier.name) + suffix, aliases };
}

/** The relations met so far. They are only ever added to, and each has its name from the start. */
export class RemoteRelations {
  readonly list: Relation[] = [];
  private readonly numbers = new Map<string, number>();
  private fromWikidata = false;

  constructor(private readonly switches: ReadonlyMap<string, boolean>) {}

  /** Undefined for a predicate that is not a relation, such as one that holds names. */
  numberOf(id: string | undefined): number | undefined {
    return id === undefined ? undefined : this.numbers.get(id);
  }

  async learn(visit: Visit, predicates: string[]): Promise<void> {
    const isRelation = (id: string): boolean => labelRoleOf(id)?.alsoFact ?? !visit.profile.roles.has(id);
    const fresh = [...new Set(predicates)].filter((id) => !this.numbers.has(id) && iriTerm(id) && isRelation(id));
    // Wikidata labels a property's entity, and none of the predicates that are made from it.
    const carriers = fresh.map((id) => visit.cache.nodeOf(wikidataPropertyIds(id)[0] ?? id));
    await loadTexts(visit, carriers, 'everything');
    this.fromWikidata ||= isWikidataDump(predicates.map((id) => ({ id })));
    fresh.forEach((id, index) => {
      if (this.numbers.has(id)) return;
      const names = namesOf(id, carriers[index]!);
      const bookkeeping = isBookkeeping(id, names.name, this.fromWikidata);
      this.numbers.set(id, this.list.length);
      this.list.push({ id, ...names, triples: 0, bookkeeping, searched: this.switches.get(id) ?? !bookkeeping });
    });
  }
}
