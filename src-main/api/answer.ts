import { z } from 'zod';
import { count, nodeRef, path, presetName, routeName, share, stepRef } from './common.js';
import { plan } from './plan.js';
import { valueType } from './schema.js';

const entityOption = z.object({ id: z.string(), name: z.string(), description: z.string(), score: z.number() });

export const linkedEntity = entityOption.extend({
  /** Where the question names it, in UTF-16 offsets; null for a pinned entity that it does not name. */
  mention: z.object({ text: z.string(), start: count, end: count }).nullable(),
  pinned: z.boolean(),
  alternatives: z.array(entityOption),
});
export type LinkedEntity = z.infer<typeof linkedEntity>;

export const answerEntry = nodeRef.extend({
  score: z.number(),
  /** Indices into `paths` of the paths that prove it. */
  paths: z.array(count),
});
export type AnswerEntry = z.infer<typeof answerEntry>;

export const evidencePath = path.extend({
  score: z.number(),
  /** Index into `chains`; null in the `paper` preset, which has none. */
  chain: count.nullable(),
});
export type EvidencePath = z.infer<typeof evidencePath>;

/** One reading of the question: a chain of relations from each of its entities, meeting at the answers. */
export const chain = z.object({
  branches: z.array(z.object({ topic: nodeRef, steps: z.array(stepRef) })),
  text: z.string(),
  score: share,
  answerCount: count,
  /** All answers for the chosen chain's rivals too, up to the `rivalAnswers` setting. */
  answers: z.array(answerEntry),
});
export type Chain = z.infer<typeof chain>;

export const table = z.object({
  columns: z.array(z.string()),
  /** A cell is a name, an unrounded number, a date as ISO text, a truth value or null. */
  rows: z.array(z.array(z.union([z.string(), z.number(), z.boolean(), z.null()]))),
  /** Larger than `rows.length` when a bound cut the table. */
  rowCount: count,
  /** What each column holds. */
  types: z.array(z.object({ type: valueType, unit: z.string().optional() })),
  /** For each cell, an entity's id, or a value as it was written where that differs; otherwise null. */
  sources: z.array(z.array(z.string().nullable())),
  /** For each of the first rows, the indices into the answer's `paths` of the facts behind it. */
  paths: z.array(z.array(count)).optional(),
});
export type Table = z.infer<typeof table>;

/** Some words of a reading. Each part's `before`, `text` and `after`, joined, are the whole reading. */
export const readingPart = z.object({
  text: z.string(),
  /** The path to what it says in the plan, such as `['where', 0]`. The first ordering says the limit too. */
  place: z.array(z.union([z.string(), count])),
  /** For a node, the path to the node that holds the link by which the sentence reached it. */
  link: z.array(z.union([z.string(), count])).optional(),
  before: z.string(),
  after: z.string(),
});
export type ReadingPart = z.infer<typeof readingPart>;

/** How a question was understood. */
export const reading = z.object({
  text: z.string(),
  parts: z.array(readingPart).optional(),
  cypher: z.string(),
  /** The words that it takes no account of. */
  unused: z.array(z.string()),
  plan,
  /** The language model that wrote or chose the plan, where one did. */
  plannedBy: z.string().optional(),
});
export type Reading = z.infer<typeof reading>;

/** Another way to read the question, with the start of its answer. */
export const rival = z.object({ reading, chance: share, table });
export type Rival = z.infer<typeof rival>;

export const abstention = z.object({
  reason: z.enum(['no-entity', 'no-fact']),
  /** `not-in-graph` is said only when the question was understood. `in-doubt` offers `rivals` to choose from. */
  cause: z.enum(['unknown-name', 'not-understood', 'in-doubt', 'not-in-graph']).optional(),
  message: z.string(),
  nearestNames: z.array(nodeRef),
  /** The relations that the question's entity does have. */
  relations: z.array(stepRef),
  /** The word, such as "not", that no chain of relations can express, if that is why. */
  unsupportedWord: z.string().optional(),
});
export type Abstention = z.infer<typeof abstention>;

export const stageTrace = z.object({
  stage: z.string(),
  method: z.string(),
  input: count,
  output: count,
  unit: z.string(),
  ms: z.number(),
  /** The bound that cut this stage short, in words. */
  cutBy: z.string().nullable(),
});
export type StageTrace = z.infer<typeof stageTrace>;

export const generationTrace = z.object({
  model: z.string(),
  device: z.string(),
  prompt: z.string(),
  /** What it wrote, unchecked. */
  reply: z.string().optional(),
  /**
   * In the `default` preset, what came of that. Its plan gave the answer, or the same as the app's; it declined; it
   * answered from sentences; its reply was invalid; or it was valid and changed nothing.
   */
  outcome: z.enum(['planned', 'agreed', 'declined', 'cited', 'refused', 'unheard']).optional(),
  promptTokens: count.nullable(),
  replyTokens: count.nullable(),
  /** The path that the model says it used, for FRAG-F. */
  usedPath: count.nullable(),
});
export type GenerationTrace = z.infer<typeof generationTrace>;

export const graphAnswer = z.object({
  question: z.string(),
  preset: presetName,
  kind: z.enum(['list', 'count', 'yes-no']),
  /** Best first. For a count, the things counted; for yes or no, the entity that makes it true. */
  answers: z.array(answerEntry),
  /** Larger than `answers.length` when the set exceeds the `maxAnswers` setting. */
  answerCount: count,
  count: z.number().nullable(),
  verdict: z.boolean().nullable(),
  /** Null for a decline. This and the next two are absent from answers that were stored without them. */
  table: table.nullable().optional(),
  /** For a decline, the nearest reading, if any. Null in the `paper` preset. */
  reading: reading.nullable().optional(),
  /** Likeliest first. */
  rivals: z.array(rival).optional(),
  /** It builds on the question before. */
  followsUp: z.boolean().optional(),
  abstained: z.boolean(),
  abstention: abstention.nullable(),
  /** The estimated chance that the first answer is right; null in the `paper` preset, and where a model gave the plan. */
  confidence: share.nullable(),
  text: z.string(),
  /** `graph`: read off the best paths. `llm`: written by a model, where `[n]` cites `paths[n - 1]`. */
  textSource: z.enum(['graph', 'llm']),
  /** Indices into `paths`. */
  citations: z.array(count),
  route: routeName,
  entities: z.array(linkedEntity),
  /** Best first. */
  chains: z.array(chain),
  /** Index into `chains` of the one that gave the answers. */
  chosenChain: count.nullable(),
  paths: z.array(evidencePath),
  /** Milliseconds by stage, and `total`. */
  timings: z.record(z.string(), z.number()),
  trace: z.object({
    routeConfidence: share,
    routeForced: z.boolean(),
    stages: z.array(stageTrace),
    generation: generationTrace.nullable(),
  }),
  /** What went wrong without stopping the answer, such as a model that failed. */
  warnings: z.array(z.string()),
});
export type GraphAnswer = z.infer<typeof graphAnswer>;

export const answer = graphAnswer.extend({
  id: z.string(),
  graph: z.string(),
  askedAt: z.string(),
  /** The id of the answer that it follows. */
  after: z.string().optional(),
  /** The servers that saw any of the question; empty when it stayed on this machine. */
  sentTo: z.array(z.string()),
});
export type Answer = z.infer<typeof answer>;
