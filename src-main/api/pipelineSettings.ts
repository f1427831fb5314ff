import { z } from 'zod';

function whole(min: number, max: number, fallback: number, title: string): z.ZodDefault<z.ZodNumber> {
  return z.number().int().min(min).max(max).default(fallback).meta({ title });
}

function real(min: number, max: number, fallback: number, title: string): z.ZodDefault<z.ZodNumber> {
  return z.number().min(min).max(max).default(fallback).meta({ title });
}

export const paperSettings = z.object({
  simpleHops: whole(1, 6, 2, 'Hops for a simple question (k)'),
  complexHops: whole(1, 6, 4, 'Hops for a complex question (k)'),
  entityRanking: z.enum(['ppr', 'push', 'walk']).default('ppr').meta({ title: 'Entity ranking (GRM)' }),
  damping: real(0.05, 0.99, 0.8, 'PageRank damping'),
  maxIterations: whole(1, 100_000, 1000, 'Most PageRank iterations'),
  pushThreshold: real(1e-9, 0.01, 3e-6, 'Forward push threshold'),
  walks: whole(100, 10_000_000, 50_000, 'Random walks'),
  keptEntities: whole(1, 1_000_000, 2000, 'Entities kept (n)'),
  keptRelations: whole(1, 100_000, 64, 'Relations kept (m)'),
  keptPaths: whole(1, 1000, 32, 'Paths kept (u)'),
  maxEdges: whole(1000, 100_000_000, 2_000_000, 'Most edges in a neighbourhood'),
  maxModelTexts: whole(1, 1_000_000, 1000, 'Most paths or relations that a ranking model reads'),
  maxPaths: whole(100, 1_000_000, 20_000, 'Most paths searched'),
});
export type PaperSettings = z.infer<typeof paperSettings>;

export const chainSettings = z.object({
  maxHops: whole(1, 6, 4, 'Most hops in a chain'),
  beamWidth: whole(1, 1000, 12, 'Chains extended at each hop'),
  frontierSample: whole(10, 100_000, 200, 'Entities followed at each hop while ranking'),
  keptChains: whole(1, 50, 5, 'Chains kept as evidence'),
  maxAnswers: whole(1, 1_000_000, 5000, 'Largest answer set listed in full'),
  previewAnswers: whole(1, 1_000_000, 100, 'Answers listed of a larger set'),
  rivalAnswers: whole(1, 1000, 8, 'Answers listed for each other chain'),
  maxEdges: whole(1000, 100_000_000, 2_000_000, 'Most edges walked for an answer'),
  declineAbove: real(0, 1, 0.5, 'Decline when the chance that the fact is missing exceeds'),
});
export type ChainSettings = z.infer<typeof chainSettings>;

export const generationSettings = z.object({
  temperature: real(0, 2, 0.01, 'Temperature'),
  maxTokens: whole(16, 4096, 256, 'Most tokens in a reply'),
  rivalReach: real(0, 1, 0.5, 'Offer the model chains that score at least this share of the best'),
  mayDeclineBelow: real(0, 1, 0.5, 'Let the model decline when confidence is below'),
  selfFeedback: z.boolean().default(false).meta({ title: 'Learn from the path that the model used (FRAG-F)' }),
  selfFeedbackRate: real(0, 1, 0.25, 'Share of questions that FRAG-F labels'),
});
export type GenerationSettings = z.infer<typeof generationSettings>;

export const pipelineSettings = z.object({
  simpleMaxHops: whole(1, 3, 2, 'Most hops that count as simple (δ)'),
  paper: paperSettings.prefault({}),
  default: chainSettings.prefault({}),
  generation: generationSettings.prefault({}),
});
export type PipelineSettings = z.infer<typeof pipelineSettings>;
