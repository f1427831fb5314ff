import { z } from 'zod';

const weights = z.record(z.string(), z.number());

/** What training on one graph adds to the built-in models. It names relations and entities by the source's ids. */
export const adaptedModel = z.object({
  format: z.literal(1),
  ranker: weights,
  classifier: weights,
  /** A head for each encoder that was the classifier during training, by the encoder's name. */
  encoderHeads: z.record(z.string(), z.array(z.number())),
  aliases: z.array(z.object({ mention: z.string(), entity: z.string() })),
});
export type AdaptedModel = z.infer<typeof adaptedModel>;
