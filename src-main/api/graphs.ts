import { z } from 'zod';
import { count, graphName, inGraph, nothing, textChunk } from './common.js';
import { defineCall } from './defineCall.js';

export const graphSummary = z.object({
  name: z.string(),
  triples: count,
  entities: count,
  relations: count,
  bytes: count,
  createdAt: z.string(),
  updatedAt: z.string(),
  sample: z.boolean(),
  /** The SPARQL endpoint of a remote graph. */
  endpoint: z.string().nullable(),
  /** Why the graph cannot be opened. */
  problem: z.string().nullable(),
});
export type GraphSummary = z.infer<typeof graphSummary>;

export const relationSummary = z.object({
  id: z.string(),
  name: z.string(),
  triples: count,
  /** Links such as sameAs and external ids, which are not searched unless switched on. */
  bookkeeping: z.boolean(),
  searched: z.boolean(),
});
export type RelationSummary = z.infer<typeof relationSummary>;

export const sourceFile = z.object({ name: z.string(), format: z.string(), triples: count, addedAt: z.string() });
export type SourceFile = z.infer<typeof sourceFile>;

export const graphDetails = graphSummary.extend({
  relationList: z.array(relationSummary),
  files: z.array(sourceFile),
});
export type GraphDetails = z.infer<typeof graphDetails>;

export const graphCalls = {
  'graphs.list': defineCall({ summary: 'List the graphs.', input: nothing, output: z.array(graphSummary) }),
  'graphs.get': defineCall({ summary: "Read a graph's statistics.", input: inGraph, output: graphDetails }),
  'graphs.rename': defineCall({
    summary: 'Rename a graph.',
    input: inGraph.extend({ name: graphName }),
    output: graphSummary,
  }),
  'graphs.delete': defineCall({
    summary: 'Delete a graph with its history, labels and trained models.',
    input: inGraph,
    output: nothing,
  }),
  'graphs.searchRelation': defineCall({
    summary: 'Take a relation into the search, or leave it out.',
    input: inGraph.extend({ relation: z.string(), searched: z.boolean() }),
    output: graphDetails,
  }),
  'graphs.export': defineCall({
    summary: "Stream a graph's triples as text.",
    input: inGraph.extend({ format: z.enum(['tsv', 'nt']) }),
    output: z.object({ triples: count }),
    event: textChunk,
  }),
};
