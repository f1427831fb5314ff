import { z } from 'zod';
import { answer } from './answer.js';
import { count, inGraph, nothing, page, presetName, routeChoice, share } from './common.js';
import { defineCall } from './defineCall.js';
import { plan } from './plan.js';
import { settingChanges } from './settings.js';

export const maxQuestionLength = 1000;

export const questionText = z
  .string()
  .trim()
  .min(1, 'The question is empty. Type what you want to know.')
  .max(maxQuestionLength, `The question is too long. Keep it within ${maxQuestionLength} characters.`);

export const askOptions = z.object({
  /** Default: the `preset` setting. */
  preset: presetName.optional(),
  route: routeChoice.default('auto'),
  /** A GGUF file or a model's name; `none` answers from the graph alone. Default: the chosen generator. */
  llm: z.string().optional(),
  /** Settings for this call only. */
  settings: settingChanges.optional(),
});
export type AskOptions = z.infer<typeof askOptions>;

export const askEvent = z.discriminatedUnion('type', [
  /** The graph's own answer, sent if a model is about to be asked. */
  z.object({ type: z.literal('retrieved'), answer }),
  z.object({ type: z.literal('text'), text: z.string() }),
]);
export type AskEvent = z.infer<typeof askEvent>;

export const historyEntry = z.object({
  id: z.string(),
  askedAt: z.string(),
  question: z.string(),
  text: z.string(),
  abstained: z.boolean(),
  confidence: share.nullable(),
  /** The id of the answer that it follows. */
  after: z.string().optional(),
  /** In a `distinct` list, the ids of the earlier times that it was asked. */
  repeats: z.array(z.string()).optional(),
});
export type HistoryEntry = z.infer<typeof historyEntry>;

/** In the order in which they are offered. */
export const suggestionKinds = [
  'fact',
  'ranking',
  'filter',
  'group',
  'describe',
  'range',
  'count',
  'chain',
  'total',
  'connect',
  'outline',
] as const;

export const suggestion = z.object({ question: z.string(), hops: count, kind: z.enum(suggestionKinds).optional() });
export type Suggestion = z.infer<typeof suggestion>;

export const askCalls = {
  ask: defineCall({
    summary: 'Answer a question from a graph, with the reasoning paths.',
    input: inGraph.extend(askOptions.shape).extend({
      question: questionText,
      /** Ids or names to use as the question's entities, in place of linking. */
      entities: z.array(z.string()).max(8).optional(),
      /** The id of the answer that this question follows. */
      after: z.string().optional(),
      /** Whether the answer joins the history. */
      remember: z.boolean().default(true),
    }),
    output: answer,
    event: askEvent,
  }),
  query: defineCall({
    summary: 'Run read-only Cypher, or a plan, and give an answer with the facts behind each row.',
    input: inGraph.extend(askOptions.pick({ settings: true }).shape).extend({
      /** Give this or `plan`. */
      cypher: z.string().trim().min(1, 'The query is empty.').max(100_000).optional(),
      plan: plan.optional(),
      /** What the answer calls its question. Default: the plan in English. */
      question: questionText.optional(),
      /** Most rows in the table. Default: the `maxAnswers` setting. */
      maxRows: count.min(1).max(1_000_000).optional(),
      /** The id of the answer that this one follows in its thread. */
      after: z.string().optional(),
      /** Whether the answer joins the history. */
      remember: z.boolean().default(true),
    }),
    output: answer,
  }),
  'ask.suggest': defineCall({
    summary: 'Suggest questions that a graph can answer.',
    input: inGraph.extend({ limit: count.max(50).default(6) }),
    output: z.array(suggestion),
  }),
  'history.list': defineCall({
    summary: 'List past questions, newest first.',
    input: inGraph.extend(page.shape).extend({
      search: z.string().default(''),
      /** Lists a question that was asked again only once. */
      distinct: z.boolean().default(false),
    }),
    output: z.object({ entries: z.array(historyEntry), total: count }),
  }),
  'history.get': defineCall({
    summary: 'Read a past answer.',
    input: inGraph.extend({ id: z.string() }),
    output: answer,
  }),
  'history.delete': defineCall({
    summary: 'Delete past answers.',
    input: inGraph.extend({ ids: z.union([z.array(z.string()), z.literal('all')]) }),
    output: nothing,
  }),
};
