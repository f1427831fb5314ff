import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Store } from 'oxigraph';
import { onTestFinished } from 'vitest';
import { type Credentials, type SparqlEndpoint, sparqlEndpoint } from '../../../src-main/api/remote.js';
import { SparqlSource } from '../../../src-main/store/remote/SparqlSource.js';

export const ex = 'http://example.org/';
const prefixes = `@prefix : <${ex}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
  @prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .`;

export interface Behaviour {
  /** Sends no more rows than this, and does not say so. */
  rowLimit?: number;
  /** Returns true when it has dealt with the request. */
  intercept?: (request: IncomingMessage, response: ServerResponse) => unknown;
}

/** Numbers blank nodes afresh in each reply, as the standard allows and Fuseki does. */
function relabelBlankNodes(rows: Record<string, { type: string; value: string }>[]) {
  const labels = new Map<string, string>();
  for (const term of rows.flatMap((row) => Object.values(row))) {
    if (term.type !== 'bnode') continue;
    if (!labels.has(term.value)) labels.set(term.value, `b${labels.size}`);
    term.value = labels.get(term.value)!;
  }
}

/** A SPARQL endpoint on loopback that can be made to misbehave, over a real query engine. It ends with the test. */
export async function standIn(trig: string, behaviour: Behaviour = {}) {
  const store = new Store();
  store.load(prefixes + trig, { format: 'application/trig' });
  const queries: string[] = [];
  const server = createServer(async (request, response) => {
    const query = new URLSearchParams(await text(request)).get('query')!;
    queries.push(query);
    if (behaviour.intercept?.(request, response)) return;
    try {
      const reply = JSON.parse(store.query(query, { results_format: 'json' }) as string);
      reply.results.bindings = reply.results.bindings.slice(0, behaviour.rowLimit);
      relabelBlankNodes(reply.results.bindings);
      response.writeHead(200, { 'content-type': 'application/sparql-results+json' }).end(JSON.stringify(reply));
    } catch (error) {
      response.writeHead(400).end(String(error));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(stop);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/sparql`;
  const connect = (options: Partial<SparqlEndpoint> = {}, credentials?: Credentials) =>
    new SparqlSource(sparqlEndpoint.parse({ url, ...options }), credentials);
  return { url, store, queries, behaviour, connect, stop };
}
