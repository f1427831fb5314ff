import { z } from 'zod';
import { inGraph } from './common.js';
import { defineCall } from './defineCall.js';
import { graphSummary } from './graphs.js';

export const credentials = z.discriminatedUnion('type', [
  z.object({ type: z.literal('basic'), user: z.string(), password: z.string() }),
  z.object({ type: z.literal('bearer'), token: z.string() }),
]);
export type Credentials = z.infer<typeof credentials>;

const notInIris = /[\p{Cc}\p{Cs}\p{Co}\p{NChar}\ufff0-\uffff\u{e0000}-\u{e0fff} <>"{}|^`\\[\]]|%(?![\da-f]{2})|#.*#/iu;
const schemeAndHost = /^[a-z][a-z\d+.-]*:(?!\/\/)|^[a-z][a-z\d+.-]*:\/\/([^/?#@]*@)?[^/?#@:]*(:\d*)?([/?#]|$)/i;
export const languagePattern = /^[a-z]+(-[a-z\d]+)*$/i;

/** Whether a strict SPARQL server takes the text between angle brackets, as one absolute IRI. */
export function isIri(text: string): boolean {
  return schemeAndHost.test(text) && !notInIris.test(text);
}

const iri = z.string().refine(isIri, 'Give a full IRI, such as http://example.org/films.');

export const sparqlEndpoint = z.object({
  url: z.url({ protocol: /^https?$/, error: "Give the endpoint's address, starting with http:// or https://." }),
  /** The named graph to query. Default: the endpoint's default graph. */
  namedGraph: iri.optional(),
  language: z
    .string()
    .refine((text) => languagePattern.test(text), 'Give a language tag, such as en or pt-BR.')
    .default('en'),
  /** For each request, with its retries. */
  timeoutSeconds: z.number().positive().max(600).default(30),
  /** An email or web address for the User-Agent header, which Wikimedia and other public services require. */
  contact: z
    .string()
    .trim()
    .regex(/^[ -'*-[\]-~]{3,200}$/, 'Give an email or web address, in ASCII and without brackets.')
    .optional(),
  /** The properties that hold names, best first. Default: those that a sample of the graph shows. */
  labelProperties: z.array(iri).max(8).optional(),
});
export type SparqlEndpoint = z.infer<typeof sparqlEndpoint>;

export const remoteCalls = {
  'graphs.addRemote': defineCall({
    summary: 'Add a SPARQL 1.1 endpoint as a graph.',
    input: inGraph.extend(sparqlEndpoint.shape).extend({ credentials: credentials.optional() }),
    output: graphSummary,
  }),
};
