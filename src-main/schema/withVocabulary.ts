import type { Schema, SchemaProperty, Term } from '../api/schema.js';
import { parseEndRelation } from '../graph/edgeNodes.js';
import type { Relation } from '../graph/Graph.js';

type Worded = { name: string; synonyms: string[] };

/** The source's own name stays a synonym, so that questions which worked go on working. */
function reworded<Item extends Worded>(
  item: Item,
  term: (Partial<Worded> & Pick<Worded, 'synonyms'>) | undefined,
): Item {
  if (!term) return item;
  const name = term.name ?? item.name;
  const synonyms = new Set([...term.synonyms, item.name, ...item.synonyms]);
  synonyms.delete(name);
  return { ...item, name, synonyms: [...synonyms] };
}

/** The schema as the user has it: in their words, and without the relations that are switched off. */
export function withVocabulary(derived: Schema, relations: readonly Relation[], vocabulary: Term[]): Schema {
  const unsearched = new Set(relations.filter(({ searched }) => !searched).map(({ id }) => id));
  const isShown = ({ relation, role }: SchemaProperty): boolean =>
    role === 'key' || role === 'name' || !unsearched.has(parseEndRelation(relation)?.relation ?? relation);
  const ofTypes = new Map(vocabulary.flatMap((term) => (term.kind === 'type' ? [[term.type, term] as const] : [])));
  const ofRelations = new Map(
    vocabulary.flatMap((term) => (term.kind === 'property' ? [[term.relation, term] as const] : [])),
  );
  return {
    ...derived,
    types: derived.types.map((type) => reworded(type, ofTypes.get(type.id))),
    properties: derived.properties
      .filter(isShown)
      .map((property) => reworded(property, ofRelations.get(property.relation))),
    vocabulary,
  };
}
