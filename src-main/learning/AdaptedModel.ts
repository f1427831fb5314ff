import { z } from 'zod';

const weights = z.record(z.string(), z.number());

/** `mention` is in the folded form of `nameKey`; `entity` is the source's id. */
const alias = z.object({ mention: z.string(), entity: z.string() });
export type Alias = z.infer<typeof alias>;

/** What training on one graph adds to the built-in models. It names relations and entities by the source's ids. */
export const adaptedModel = z.object({
  format: z.literal(1),
  ranker: weights,
  classifier: weights,
  answerOrder: weights.optional(),
  linker: weights.optional(),
  confidence: weights.optional(),
  missing: weights.optional(),
  /** A head for each encoder that was the classifier during training, by the encoder's name. */
  encoderHeads: z.record(z.string(), z.array(z.number())),
  aliases: z.array(alias),
  /** When the newest label was made, if there were enough to weigh against one another. */
  weighedUntil: z.string().optional(),
  /** The same models before they saw the held-back labels: what the next training is fairly compared with. */
  trial: z.object({ ranker: weights, answerOrder: weights.optional(), classifier: weights }).optional(),
});
export type AdaptedModel = z.infer<typeof adaptedModel>;
