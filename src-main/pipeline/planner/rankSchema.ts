import type { Schema, SchemaProperty, SchemaType } from '../../api/schema.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { isFunctionWord, stemOf } from '../../text/english.js';
import { memoize } from '../../text/memoize.js';
import { wordsOf } from '../../text/tokenize.js';
import { similarity, vectorOf } from '../../text/wordVectors.js';

/** What is known to bear on a question, beside its words: the ids of types and relations. */
export interface Leads {
  types: ReadonlySet<string>;
  /** Those that the built-in plans use, or that hold a value which the question names. */
  relations: ReadonlySet<string>;
  /** Those that a named entity has. */
  nearRelations: ReadonlySet<string>;
}

/** A type alone, or one of its properties. */
export interface SchemaItem {
  type: SchemaType;
  property?: SchemaProperty;
}

const weights = {
  lead: 3,
  near: 1.5,
  word: 3,
  ownProperty: 1,
  neighbour: 0.4,
  nameOrKey: 1.5,
  target: 0.5,
  repeat: 0.5,
};
/** Word vectors that are less alike say nothing. */
const leastSimilarity = 0.45;

/** Gives a test of how much of a name the question says, from 0 to 1. */
function matcherFor(question: string): (named: { name: string; synonyms: string[] }) => number {
  const contentOf = (text: string): string[] => wordsOf(text).filter((word) => !isFunctionWord(word));
  const asked = contentOf(question);
  const stems = new Set(asked.map(stemOf));
  const fit = memoize(Infinity, (word: string): number => {
    if (stems.has(stemOf(word))) return 1;
    const alike = Math.max(0, ...asked.map((other) => similarity(vectorOf(word), vectorOf(other))));
    const isShortFor = word.length >= 3 && asked.some((other) => other.startsWith(word));
    return Math.max(alike >= leastSimilarity ? alike * 0.8 : 0, isShortFor ? 0.6 : 0);
  });
  const share = (text: string): number => {
    const fits = contentOf(text).slice(0, 12).map(fit);
    return (Math.max(0, ...fits) + fits.reduce((sum, one) => sum + one, 0) / Math.max(1, fits.length)) / 2;
  };
  return ({ name, synonyms }) => Math.max(...[name, ...synonyms.slice(0, 8)].map(share));
}

/** The schema's types and properties, those that matter most to a question first. */
export function rankSchema(schema: Schema, question: string, leads: Leads): SchemaItem[] {
  const match = matcherFor(question);
  const types = new Map(schema.types.map((type) => [type.id, type]));
  const properties = schema.properties.filter(({ relation, owner }) => !parseEndRelation(relation) && types.has(owner));
  const own = new Map(
    properties.map((property) => {
      const { relation } = property;
      const lead = leads.relations.has(relation) ? weights.lead : leads.nearRelations.has(relation) ? weights.near : 0;
      return [property, lead + weights.word * match(property)];
    }),
  );

  const raise = (scores: Map<string, number>, id: string, score: number): unknown =>
    scores.set(id, Math.max(scores.get(id) ?? 0, score));
  const byProperty = new Map<string, number>();
  for (const [{ owner }, score] of own) raise(byProperty, owner, (weights.ownProperty * score) / weights.word);
  const direct = new Map(
    schema.types.map((type) => {
      const lead = leads.types.has(type.id) ? weights.lead : 0;
      return [type.id, lead + weights.word * match(type) + (byProperty.get(type.id) ?? 0)];
    }),
  );
  // A type that joins two which the question speaks of is needed too.
  const borrowed = new Map<string, number>();
  const edgeTypes = new Map(schema.types.map(({ edgesOf, id }) => [edgesOf, id]));
  for (const { owner, targets, relation } of properties) {
    const ends = [owner, ...targets.slice(0, 2), ...(edgeTypes.has(relation) ? [edgeTypes.get(relation)!] : [])];
    for (const end of ends)
      for (const other of ends) if (other !== end) raise(borrowed, end, weights.neighbour * (direct.get(other) ?? 0));
  }
  // Where nothing matches, as in another language, the largest types come first.
  const scoreOf = (id: string): number =>
    (direct.get(id) ?? 0) + (borrowed.get(id) ?? 0) + Math.log10(1 + (types.get(id)?.count ?? 0)) / 4;

  const ranked: (SchemaItem & { score: number })[] = [
    ...schema.types.flatMap((type) => (type.edgesOf === undefined ? [{ type, score: scoreOf(type.id) }] : [])),
    ...properties.map((property) => {
      const type = types.get(property.owner)!;
      const role = property.role === 'name' || property.role === 'key' ? weights.nameOrKey : 0;
      const target = weights.target * Math.min(scoreOf(type.id), scoreOf(property.targets[0] ?? ''));
      const coverage = property.holders / Math.max(1, type.count);
      return { type, property, score: scoreOf(type.id) * 0.7 + own.get(property)! + role + target + coverage - 1 };
    }),
  ];
  const byScore = (first: { score: number }, second: { score: number }): number => second.score - first.score;
  // Where many types share their relations, a relation not yet shown says more than one more owner of another.
  const repeats = new Map<string, number>();
  return ranked
    .sort(byScore)
    .map((item) => {
      if (!item.property) return item;
      const earlier = repeats.get(item.property.relation) ?? 0;
      repeats.set(item.property.relation, earlier + 1);
      return { ...item, score: item.score - weights.repeat * earlier };
    })
    .sort(byScore);
}
