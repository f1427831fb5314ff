import { z } from 'zod';
import { readingPart } from './answer.js';
import { count, inGraph } from './common.js';
import { defineCall } from './defineCall.js';
import { plan } from './plan.js';
import { term } from './schema.js';

export const additions = ['condition', 'step', 'column', 'summary', 'grouping', 'order', 'limit'] as const;
export type Addition = (typeof additions)[number];

/** What is to be chosen: a new plan, a change to one, or the meaning of a word. */
export const editPlace = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('start') }),
  /** `part` is one of the reading's `parts`. */
  z.object({ kind: z.literal('part'), plan, part: readingPart.pick({ place: true, link: true }) }),
  /** Without `what`, the choices are the kinds of addition. */
  z.object({ kind: z.literal('add'), plan, what: z.enum(additions).optional() }),
  z.object({ kind: z.literal('word'), word: z.string().trim().min(1).max(200) }),
]);
export type EditPlace = z.infer<typeof editPlace>;

/** It gives a plan, or a term for the vocabulary, or with neither opens more choices. */
export const editChoice = z.object({
  /** For `trail`. */
  key: z.string(),
  label: z.string(),
  detail: z.string().optional(),
  section: z.string().optional(),
  /** The plan already says this. */
  current: z.boolean().optional(),
  /** It takes the part out. */
  removes: z.boolean().optional(),
  /** The rows that the plan would have. Absent where there was no time to count. */
  count: count.optional(),
  /** The rows that it would have without its limit, where that is more. */
  outOf: count.optional(),
  /** The result, where it would be a single value. */
  result: z.union([z.string(), z.number(), z.boolean()]).optional(),
  plan: plan.optional(),
  term: term.optional(),
});
export type EditChoice = z.infer<typeof editChoice>;

export const editCalls = {
  'plan.choices': defineCall({
    summary: 'List the edits that fit at a place in a plan, with the size of the result that each gives.',
    input: inGraph.extend({
      place: editPlace,
      /** The keys of the choices that were opened on the way. */
      trail: z.array(z.string()).max(20).default([]),
      /** Filters the choices, and is offered as a value where one fits. */
      search: z.string().max(500).default(''),
    }),
    /** `more` counts the choices that were left off, which a search finds. */
    output: z.object({ choices: z.array(editChoice), more: count }),
  }),
};
