import { z } from 'zod';
import { askOptions } from './ask.js';
import { count, graphName, presetName, progress, routeChoice, routeName, share } from './common.js';
import { defineCall } from './defineCall.js';

export const scores = z.object({
  questions: count,
  /** The whole result is right. */
  exact: share,
  /** It answered, and not exactly. */
  wrong: share,
  /** It was wrong with a confidence of 0.8 or more. */
  sureWrong: share,
  /** How far confidence is from the share that is exact, among answers that have one; null if none has. */
  calibrationError: share.nullable(),
  /** The first answer is right. */
  hits1: share,
  /** The reply holds a gold answer anywhere: what the paper calls Hits@1. */
  hit: share,
  f1: share,
  /** A gold answer is on a kept path. */
  evidenceRecall: share,
  abstained: share,
  latencyMs: z.object({ p50: z.number(), p95: z.number() }),
});
export type Scores = z.infer<typeof scores>;

export const questionResult = z.object({
  line: count,
  question: z.string(),
  hops: count.nullable(),
  kind: z.array(z.string()),
  gold: z.array(z.string()),
  /** The first few. */
  answers: z.array(z.string()),
  entities: z.array(z.string()),
  reading: z.string().nullable(),
  evidence: z.string().nullable(),
  route: routeName,
  confidence: share.nullable(),
  abstained: z.boolean(),
  exact: z.boolean(),
  wrong: z.boolean(),
  sureWrong: z.boolean(),
  hits1: z.boolean(),
  hit: z.boolean(),
  f1: share,
  evidenceRecall: z.boolean(),
  latencyMs: z.number(),
});
export type QuestionResult = z.infer<typeof questionResult>;

export const evalVariant = z.object({
  preset: presetName,
  route: routeChoice.default('auto'),
  /** The paper's baseline: the model answers with no evidence. */
  llmOnly: z.boolean().default(false),
  /** FRAG-F: adapt on the model's own labels for a share of the questions first. Nothing is stored. */
  selfFeedback: z.boolean().default(false),
  /** Leaves out the graph's labels and its trained model. */
  builtIn: z.boolean().optional(),
});
export type EvalVariant = z.infer<typeof evalVariant>;

export const evalRun = scores.extend({
  variant: evalVariant,
  byHops: z.record(z.string(), scores),
  /** A question counts under each of its kinds. */
  byKind: z.record(z.string(), scores),
  results: z.array(questionResult),
});
export type EvalRun = z.infer<typeof evalRun>;

export const evalRequest = askOptions.pick({ llm: true, settings: true }).extend({
  /** May be left out when each question brings its own graph. */
  graph: graphName.optional(),
  path: z.string(),
  limit: count.optional(),
  goldTopics: z.boolean().default(false),
  /** Asks a question's `paraphrase`, where it has one. */
  paraphrase: z.boolean().default(false),
  variants: z.array(evalVariant).min(1),
  /** An OpenAI batch output file, which stands in for the language model. `llm` is then only its name. */
  replies: z.string().optional(),
  /** Calls no language model, and gives the calls that have no reply as `prompts`. */
  writePrompts: z.boolean().optional(),
});
export type EvalRequest = z.infer<typeof evalRequest>;

/** A line of an OpenAI batch input file. */
export const batchRequest = z.object({
  custom_id: z.string(),
  method: z.literal('POST'),
  url: z.literal('/v1/chat/completions'),
  body: z.object({
    model: z.string(),
    messages: z.array(z.object({ role: z.enum(['system', 'user', 'assistant']), content: z.string() })),
    temperature: z.number(),
    max_tokens: count,
  }),
});
export type BatchRequest = z.infer<typeof batchRequest>;

export const evaluationCalls = {
  'eval.run': defineCall({
    summary: 'Score one or more variants of the pipeline on a question file.',
    input: evalRequest,
    output: z.object({ runs: z.array(evalRun), prompts: z.array(batchRequest).optional() }),
    event: progress,
  }),
};
