import { z } from 'zod';

function whole(
  min: number,
  max: number,
  fallback: number,
  title: string,
  description?: string,
): z.ZodDefault<z.ZodNumber> {
  return z.number().int().min(min).max(max).default(fallback).meta({ title, description });
}

function real(
  min: number,
  max: number,
  fallback: number,
  title: string,
  description?: string,
): z.ZodDefault<z.ZodNumber> {
  return z.number().min(min).max(max).default(fallback).meta({ title, description });
}

export const paperSettings = z.object({
  simpleHops: whole(
    1,
    6,
    2,
    'Hops for a simple question (k)',
    'How far from its entities a simple question is searched.',
  ),
  complexHops: whole(
    1,
    6,
    4,
    'Hops for a complex question (k)',
    'How far a complex question is searched. Each hop more is much slower.',
  ),
  entityRanking: z.enum(['ppr', 'push', 'walk']).default('ppr').meta({
    title: 'Entity ranking (GRM)',
    description: 'PageRank is exact. The other two approximate it, and are faster on a large graph.',
  }),
  damping: real(
    0.05,
    0.99,
    0.8,
    'PageRank damping',
    'Higher values favour entities that lie further from those in the question.',
  ),
  maxIterations: whole(
    1,
    100_000,
    1000,
    'Most PageRank iterations',
    'PageRank stops sooner when its scores no longer change.',
  ),
  pushThreshold: real(1e-9, 0.01, 3e-6, 'Forward push threshold', 'Lower values reach more entities, and take longer.'),
  walks: whole(100, 10_000_000, 50_000, 'Random walks', 'More walks give a steadier ranking, and take longer.'),
  keptEntities: whole(
    1,
    1_000_000,
    2000,
    'Entities kept (n)',
    'The best ranked stay for the search. More find rarer answers, among more noise.',
  ),
  keptRelations: whole(
    1,
    100_000,
    64,
    'Relations kept (m)',
    'Those that best fit the words of the question stay for the search.',
  ),
  keptPaths: whole(1, 1000, 32, 'Paths kept (u)', 'The best paths, which are shown and given to a language model.'),
  maxEdges: whole(
    1000,
    100_000_000,
    2_000_000,
    'Most edges in a neighbourhood',
    'Bounds the time and memory that one question can take.',
  ),
  maxModelTexts: whole(
    1,
    1_000_000,
    1000,
    'Most paths or relations that a ranking model reads',
    'Bounds the time that a downloaded ranker takes.',
  ),
  maxPaths: whole(100, 1_000_000, 20_000, 'Most paths searched', 'The search stops at this many, and says so.'),
});
export type PaperSettings = z.infer<typeof paperSettings>;

export const chainSettings = z.object({
  maxHops: whole(1, 6, 4, 'Most hops in a plan', 'How many relations a reading may follow in a row.'),
  beamWidth: whole(
    1,
    1000,
    12,
    'Drafts kept at each word',
    'More find rarer readings, and take longer. A complex question gets half as many again.',
  ),
  frontierSample: whole(
    10,
    100_000,
    200,
    'Entities sampled at each hop',
    'The search looks at this many to see which relations they have.',
  ),
  keptChains: whole(1, 50, 5, 'Readings offered', 'The best one, and the rivals that are shown beside it.'),
  maxAnswers: whole(1, 1_000_000, 5000, 'Most rows in an answer', 'A longer table is cut, and gives its true count.'),
  previewAnswers: whole(
    1,
    1_000_000,
    100,
    'Rows with paths in a longer answer',
    'Only this many rows of a table that was cut get their evidence.',
  ),
  rivalAnswers: whole(1, 1000, 8, 'Rows shown for each rival reading', 'Enough to tell the readings apart.'),
  maxEdges: whole(
    1000,
    1_000_000_000,
    100_000_000,
    'Most edges walked for an answer',
    'A plan stops there, and says so.',
  ),
  maxSeconds: real(0.01, 3600, 30, 'Most seconds for running a plan', 'A plan stops then, and says so.'),
  declineAbove: real(
    0,
    1,
    0.6,
    'Decline when the chance of a wrong answer exceeds',
    'Lower values give fewer wrong answers, and fewer right ones.',
  ),
});
export type ChainSettings = z.infer<typeof chainSettings>;

export const generationSettings = z.object({
  temperature: real(0, 2, 0.01, 'Temperature', 'Near zero, a question gets the same reply each time.'),
  maxTokens: whole(
    16,
    4096,
    256,
    'Most tokens in a reply',
    'A token is about three quarters of a word. A longer reply is cut.',
  ),
  planBelow: real(
    0,
    1,
    0.8,
    'Ask the model for a plan when confidence is below',
    'It is also asked when the app would decline. A surer answer is never changed.',
  ),
  rivalReach: real(
    0,
    1,
    0.5,
    'Show the model readings that score at least this share of the best',
    'It sees three at most.',
  ),
  mayDeclineBelow: real(
    0,
    1,
    0.8,
    'Let the model decline when confidence is below',
    'Above this, its doubt is only a warning.',
  ),
  trial: z.boolean().default(true).meta({
    title: 'Try a local model on three questions first',
    description: 'One that fails changes no answer: its plan is offered as another reading.',
  }),
  selfFeedback: z.boolean().default(false).meta({
    title: 'Learn from the model’s plans and paths (FRAG-F)',
    description: 'Each is kept as a label, marked as coming from a model.',
  }),
  selfFeedbackRate: real(0, 1, 0.25, 'Share of questions that FRAG-F labels', 'From 0 for none to 1 for all.'),
});
export type GenerationSettings = z.infer<typeof generationSettings>;

export const pipelineSettings = z.object({
  simpleMaxHops: whole(
    1,
    3,
    2,
    'Most hops that count as simple (δ)',
    'A question that needs more takes the complex route, which searches deeper.',
  ),
  paper: paperSettings.prefault({}),
  default: chainSettings.prefault({}),
  generation: generationSettings.prefault({}),
});
export type PipelineSettings = z.infer<typeof pipelineSettings>;
