import { z } from 'zod';
import { count, inGraph, nodeRef, page, path, stepKey, stepRef } from './common.js';
import { defineCall } from './defineCall.js';

export const entitySummary = nodeRef.extend({ aliases: z.array(z.string()), description: z.string(), degree: count });
export type EntitySummary = z.infer<typeof entitySummary>;

export const edgeProperties = z.array(z.object({ name: z.string(), values: z.array(z.string()) }));
export type EdgeProperties = z.infer<typeof edgeProperties>;

export const neighbour = nodeRef.extend({
  degree: count,
  /** The file that stated the fact. */
  file: z.string().nullable(),
  /** The properties of each edge behind the fact, where there are any; at most 20 edges. */
  edges: z.array(edgeProperties).optional(),
});
export type Neighbour = z.infer<typeof neighbour>;

export const factGroup = z.object({
  step: stepRef,
  total: count,
  neighbours: z.array(neighbour),
  /** How many were filtered or sorted, where a bound left the rest out. */
  sifted: count.optional(),
});
export type FactGroup = z.infer<typeof factGroup>;

export const exploreCalls = {
  'entities.search': defineCall({
    summary: 'Find entities by the start or part of a name; with no text, the best connected.',
    input: inGraph.extend({ text: z.string().max(500), limit: count.max(100).default(10) }),
    output: z.array(entitySummary),
  }),
  'entities.facts': defineCall({
    summary: "List an entity's facts by relation.",
    input: inGraph.extend({ entity: z.string(), perRelation: count.max(1000).default(10) }),
    output: z.object({ entity: entitySummary, facts: z.array(factGroup) }),
  }),
  'entities.neighbours': defineCall({
    summary: "Page through an entity's neighbours along one relation.",
    input: inGraph.extend(page.shape).extend({
      entity: z.string(),
      step: stepKey,
      /** Words that their names must hold. */
      search: z.string().max(500).default(''),
      /** By name, or the best connected first. Default: as stored. */
      order: z.enum(['name', 'degree']).optional(),
    }),
    output: factGroup,
  }),
  'entities.edges': defineCall({
    summary: 'For each of some facts, give the properties of the edges that state it, such as their sentences.',
    input: inGraph.extend({
      facts: z.array(z.object({ head: z.string(), relation: z.string(), tail: z.string() })).max(200),
    }),
    output: z.array(z.array(edgeProperties)),
  }),
  'entities.paths': defineCall({
    summary: 'Find the shortest paths between two entities.',
    input: inGraph.extend({
      from: z.string(),
      to: z.string(),
      maxHops: count.min(1).max(6).default(4),
      limit: count.max(100).default(10),
      /** Ids of relations that no path may use. */
      without: z.array(z.string()).default([]),
    }),
    output: z.object({ paths: z.array(path), cut: z.boolean() }),
  }),
};
