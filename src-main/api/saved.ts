import { z } from 'zod';
import { count, inGraph, nodeRef, nothing } from './common.js';
import { defineCall } from './defineCall.js';
import { evalVariant } from './evaluation.js';
import { plan } from './plan.js';

const title = z.string().trim().min(1, 'Give it a name.').max(2000);

/** A question to run again. With a plan, its words are not read anew. */
const pin = z.object({ kind: z.literal('pin'), title, plan: plan.optional() });

/** A drawing of Explore. An edge's ends are indices into `nodes`. */
const scene = z
  .object({
    kind: z.literal('scene'),
    title,
    nodes: z.array(nodeRef.extend({ x: z.number(), y: z.number() })),
    edges: z.array(z.object({ from: count, to: count, relation: z.string(), name: z.string() })),
  })
  .refine(({ nodes, edges }) => edges.every(({ from, to }) => Math.max(from, to) < nodes.length), {
    message: 'An edge points to a node that the scene does not have.',
  });

/** The runs of `eval.run` on a question file. Their scores are kept as they came, so that adding one loses none. */
const evaluation = z.object({
  kind: z.literal('evaluation'),
  title,
  runs: z.array(z.looseObject({ title, variant: evalVariant })),
});

export const savedItem = z.discriminatedUnion('kind', [pin, scene, evaluation]);
export type SavedItem = z.infer<typeof savedItem>;
export type SavedKind = SavedItem['kind'];

const kind = z.enum(['pin', 'scene', 'evaluation']);

export const savedCalls = {
  'saved.list': defineCall({
    summary: 'List the pinned questions, the scenes or the last evaluation, newest first.',
    input: inGraph.extend({ kind }),
    output: z.array(savedItem),
  }),
  'saved.put': defineCall({
    summary: 'Keep a pinned question, a scene or an evaluation, in place of the one with its title.',
    input: inGraph.extend({ item: savedItem }),
    output: nothing,
  }),
  'saved.delete': defineCall({
    summary: 'Delete a pinned question, a scene or an evaluation.',
    input: inGraph.extend({ kind, title }),
    output: nothing,
  }),
};
