import { z } from 'zod';
import { inGraph } from './common.js';
import { defineCall } from './defineCall.js';
import { graphSummary } from './graphs.js';

export const credentials = z.discriminatedUnion('type', [
  z.object({ type: z.literal('basic'), user: z.string(), password: z.string() }),
  z.object({ type: z.literal('bearer'), token: z.string() }),
]);
export type Credentials = z.infer<typeof credentials>;

export const sparqlEndpoint = z.object({
  url: z.url({ protocol: /^https?$/ }),
  /** The named graph to query. Default: the endpoint's default graph. */
  namedGraph: z.string().optional(),
  language: z.string().default('en'),
  timeoutSeconds: z.number().positive().max(600).default(30),
});
export type SparqlEndpoint = z.infer<typeof sparqlEndpoint>;

export const remoteCalls = {
  'graphs.addRemote': defineCall({
    summary: 'Add a SPARQL 1.1 endpoint as a graph.',
    input: inGraph.extend(sparqlEndpoint.shape).extend({ credentials: credentials.optional() }),
    output: graphSummary,
  }),
};
