import { z } from 'zod';
import { condition } from '../api/plan.js';
import { Scope, scopeOf } from './features.js';

const weights = z.record(z.string(), z.number());

/** `mention` is in the folded form of `nameKey`; `entity` is the source's id. */
const alias = z.object({ mention: z.string(), entity: z.string() });
export type Alias = z.infer<typeof alias>;

/** A word that picks some members of a type. The condition calls the member `it`. */
const definition = z.object({ word: z.string(), type: z.string(), condition });
export type Definition = z.infer<typeof definition>;

const sinceFirst = {
  classifier: weights,
  linker: weights.optional(),
  /** A head for each encoder that was the classifier during training, by the encoder's name. */
  encoderHeads: z.record(z.string(), z.array(z.number())),
  aliases: z.array(alias),
};

export const adaptedFormat = 2;

const current = z.object({
  ...sinceFirst,
  format: z.literal(adaptedFormat),
  parser: weights,
  idle: weights.optional(),
  judge: weights.optional(),
  reranker: weights.optional(),
  definitions: z.array(definition).optional(),
  /** When the newest label was made, if there were enough to weigh against one another. */
  weighedUntil: z.string().optional(),
  /** The same models before they saw the held-back labels: what the next training is fairly compared with. */
  trial: z.object({ parser: weights, idle: weights.optional(), classifier: weights }).optional(),
});

/** What training on one graph adds to the built-in models. It names relations and entities by the source's ids. */
export type AdaptedModel = z.infer<typeof current>;

/** Version 1 ranked chains. The parser reads which words it tied to which relations, among the weights of its own graph. */
const first = z
  .object({ ...sinceFirst, format: z.literal(1), ranker: weights })
  .transform(({ ranker, ...kept }): AdaptedModel => ({
    ...kept,
    format: adaptedFormat,
    parser: Object.fromEntries(Object.entries(ranker).filter(([key]) => scopeOf(parseInt(key, 36)) === Scope.local)),
  }));

export const adaptedModel: z.ZodType<AdaptedModel> = z.discriminatedUnion('format', [current, first]);
