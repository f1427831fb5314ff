import { z } from 'zod';
import { rival } from './answer.js';
import { historyEntry, questionText } from './ask.js';
import { count, inGraph, nothing, page, progress, routeName, share, stepKey, textChunk } from './common.js';
import { defineCall } from './defineCall.js';
import { plan } from './plan.js';

/** An entity by id; the name is for display, and finds it again if a re-import changes the ids. */
const entityKey = z.object({ id: z.string(), name: z.string().optional() });
export type EntityKey = z.infer<typeof entityKey>;

/** What is known about one question. Any mix of the optional fields may be given. */
export const labelContent = z.object({
  question: questionText,
  source: z.enum(['person', 'model']).default('person'),
  /** Whether `answers`, `rows`, `truth`, `chain` and `plan` are right or wrong. */
  verdict: z.enum(['right', 'wrong']).default('right'),
  answers: z.array(entityKey).optional(),
  /** The whole result, where it has several columns. */
  rows: z.array(z.array(z.union([z.string(), z.number(), z.boolean(), z.null()]))).optional(),
  /** The answer to a yes or no question. */
  truth: z.boolean().optional(),
  /** What the question means. */
  plan: plan.optional(),
  /** For a follow-up, the plan of the question before it. The label holds only after that. */
  follows: plan.optional(),
  /** The relations from the first topic to the answers. */
  chain: z.array(stepKey).optional(),
  /** The question's entities. With `mention`, those words are learnt as an alias. */
  topics: z.array(entityKey.extend({ mention: z.string().optional() })).optional(),
  route: routeName.optional(),
  hops: count.optional(),
  /** The history entry that it judges. */
  answerId: z.string().optional(),
});
export type LabelContent = z.infer<typeof labelContent>;

export const label = labelContent.extend({ id: z.string(), createdAt: z.string() });
export type Label = z.infer<typeof label>;

/** What a new label does to its own question. */
export const labelEffect = z.object({
  applied: z.boolean(),
  /** Says what changed, or why nothing did. */
  message: z.string(),
  /** The plans that reach the label's answer, where several do. */
  rivals: z.array(rival),
});
export type LabelEffect = z.infer<typeof labelEffect>;

export const heldBackScores = z.object({
  hits1: share.nullable(),
  f1: share.nullable(),
  routeAccuracy: share.nullable(),
});
export type HeldBackScores = z.infer<typeof heldBackScores>;

export const trainingOutcome = z.object({
  labels: count,
  heldBack: count,
  /** Labels that taught nothing, as when no chain reaches their answers. */
  unusable: count,
  before: heldBackScores,
  after: heldBackScores,
  accepted: z.boolean(),
  message: z.string(),
});
export type TrainingOutcome = z.infer<typeof trainingOutcome>;

export const trainingReport = trainingOutcome.extend({
  /** The version in use afterwards; 0 is the built-in model. */
  version: count,
  seconds: z.number(),
});
export type TrainingReport = z.infer<typeof trainingReport>;

export const modelVersion = z.object({
  version: count,
  active: z.boolean(),
  /** Null for version 0, the built-in model. */
  trainedAt: z.string().nullable(),
  outcome: trainingOutcome.nullable(),
});
export type ModelVersion = z.infer<typeof modelVersion>;

export const learningCalls = {
  'labels.list': defineCall({
    summary: 'List labels, newest first.',
    input: inGraph.extend(page.shape).extend({ search: z.string().default('') }),
    output: z.object({ labels: z.array(label), total: count }),
  }),
  'labels.add': defineCall({
    summary: 'Add a label, and say what it does to its own question.',
    input: inGraph.extend({ label: labelContent }),
    output: label.extend({ effect: labelEffect.optional() }),
  }),
  'labels.update': defineCall({
    summary: 'Replace what a label says.',
    input: inGraph.extend({ id: z.string(), label: labelContent }),
    output: label,
  }),
  'labels.delete': defineCall({
    summary: 'Delete labels.',
    input: inGraph.extend({ ids: z.array(z.string()) }),
    output: nothing,
  }),
  'labels.import': defineCall({
    summary: 'Add the lines of a question file, or of an export, as labels.',
    input: inGraph.extend({ path: z.string(), limit: count.optional() }),
    output: z.object({ labels: count, duplicates: count }),
  }),
  'labels.export': defineCall({
    summary: 'Stream the labels as a question file.',
    input: inGraph,
    output: z.object({ labels: count }),
    event: textChunk,
  }),
  'learning.uncertain': defineCall({
    summary: 'List the unlabelled past answers that are most worth labelling.',
    input: inGraph.extend({ limit: count.max(100).default(10) }),
    output: z.array(historyEntry),
  }),
  'learning.train': defineCall({
    summary: 'Retrain on the labels, and keep the result unless it is worse.',
    input: inGraph,
    output: trainingReport,
    event: progress,
  }),
  'learning.versions': defineCall({ summary: 'List trained versions.', input: inGraph, output: z.array(modelVersion) }),
  'learning.activate': defineCall({
    summary: 'Roll back, or forward, to a trained version.',
    input: inGraph.extend({ version: count }),
    output: z.array(modelVersion),
  }),
};
