import { z } from 'zod';
import { count, nodeRef, stepKey } from './common.js';
import { condition } from './plan.js';

export const valueType = z.enum(['entity', 'text', 'number', 'date', 'time', 'boolean']);
export type ValueType = z.infer<typeof valueType>;

export const schemaType = z.object({
  /** The class's node where the source declares it. */
  id: z.string(),
  /** As the source spells it, for Cypher. No two types share one. */
  label: z.string(),
  /** In words. */
  name: z.string(),
  synonyms: z.array(z.string()),
  /** With the members of its subtypes. */
  count,
  parents: z.array(z.string()),
  members: z.discriminatedUnion('kind', [
    /** The things that one of these relations links to one of these classes: its own, and its subtypes'. */
    z.object({ kind: z.literal('declared'), relations: z.array(z.string()), classes: z.array(z.string()) }),
    /** The things from which one of these steps leads. */
    z.object({ kind: z.literal('inferred'), steps: z.array(stepKey) }),
  ]),
  /** Its members are the edges of this relation, which have properties of their own. */
  edgesOf: z.string().optional(),
  samples: z.array(nodeRef),
});
export type SchemaType = z.infer<typeof schemaType>;

/** A relation as one type has it. */
export const schemaProperty = z.object({
  relation: z.string(),
  /** The id of a type. */
  owner: z.string(),
  /** As the source spells it, for Cypher. No two relations share one. */
  label: z.string(),
  /** In words. */
  name: z.string(),
  synonyms: z.array(z.string()),
  valueType,
  unit: z.string().optional(),
  precision: z.enum(['year', 'month', 'day', 'time']).optional(),
  /** The types of its values, commonest first, where they are entities. */
  targets: z.array(z.string()),
  facts: count,
  /** How many of the type's members have it. */
  holders: count,
  distinctValues: count,
  /** No member has two values. */
  single: z.boolean(),
  /** No two members share a value. */
  unique: z.boolean(),
  symmetric: z.boolean(),
  transitive: z.boolean(),
  /** It gives the members their names, or their ids, or is a sentence about them. */
  role: z.enum(['name', 'key', 'sentence']).optional(),
  /** Of numbers; of dates, in years. */
  range: z.tuple([z.number(), z.number()]).optional(),
  commonValues: z.array(nodeRef.extend({ count })),
});
export type SchemaProperty = z.infer<typeof schemaProperty>;

const wording = { name: z.string().trim().min(1).optional(), synonyms: z.array(z.string().trim().min(1)).default([]) };

/** The value's name, or the condition's Cypher, for people to read. It is filled in when the term is added. */
const written = z.string().optional();

/** One entry of the user's vocabulary. */
export const term = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('type'), type: z.string(), ...wording }),
  z.object({ kind: z.literal('property'), relation: z.string(), ...wording }),
  /** An entity or a literal, by id. */
  z.object({ kind: z.literal('value'), value: z.string(), ...wording, written }),
  /** A word such as "major" that keeps the members of a type, the node `it`, for which a condition holds. */
  z.object({ kind: z.literal('condition'), word: z.string().trim().min(1), type: z.string(), condition, written }),
]);
export type Term = z.infer<typeof term>;

/** The names and synonyms of types and properties already include the vocabulary's. */
export const schema = z.object({
  types: z.array(schemaType),
  properties: z.array(schemaProperty),
  vocabulary: z.array(term),
  /** It comes from a sample of a remote graph, so counts are estimates and rare things are missing. */
  sampled: z.boolean().optional(),
});
export type Schema = z.infer<typeof schema>;
