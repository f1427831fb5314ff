import { AsyncLocalStorage } from 'node:async_hooks';
import type { StepKey } from '../../api/common.js';
import type { EntitySummary, FactGroup } from '../../api/explore.js';
import type { Query } from '../../api/plan.js';
import type { Credentials, SparqlEndpoint } from '../../api/remote.js';
import type { Schema } from '../../api/schema.js';
import type { Relation } from '../../graph/Graph.js';
import type { FetchBounds, GraphPart, GraphSource } from '../../graph/GraphSource.js';
import type { PlanBounds, PlanResult } from '../../graph/PlanResult.js';
import { walkQuery } from '../../plan/walkPlan.js';
import { fetchNeighbourhood } from '../fetchLevels.js';
import { timeBound } from '../plans/PlanEngine.js';
import { runOnEngine } from '../plans/runOnEngine.js';
import { SchemaKeeper } from '../schema/SchemaKeeper.js';
import { findCandidates, resolveEntity, searchEntities, summaryOf } from './findEntities.js';
import { listFacts, listNeighbours } from './listFacts.js';
import { loadTexts } from './loadTexts.js';
import { type Profile, readProfile } from './readProfile.js';
import { readRemoteSchema } from './readRemoteSchema.js';
import { RemoteCache } from './RemoteCache.js';
import { RemoteFetcher } from './RemoteFetcher.js';
import { RemoteRelations } from './RemoteRelations.js';
import { SparqlClient } from './SparqlClient.js';
import { sparqlEngine } from './sparqlEngine.js';
import type { Select, Visit } from './Visit.js';

const mostCounted = 500_000;

/** The signal of the job that is running. `GraphSource` takes none, as only this source waits on anything slow. */
const jobSignal = new AsyncLocalStorage<AbortSignal>();

/** A graph behind a SPARQL 1.1 endpoint. It only reads, and nothing is sent until a method is called. */
export class SparqlSource implements GraphSource {
  readonly relations: readonly Relation[];
  readonly schemaKeeper: SchemaKeeper;
  private readonly client: SparqlClient;
  private readonly remoteRelations: RemoteRelations;
  private cache = new RemoteCache();
  private profile: Profile | undefined;

  readonly explorer = {
    facts: (idOrName: string, perRelation: number): Promise<{ entity: EntitySummary; facts: FactGroup[] }> =>
      this.visit((visit) => listFacts(visit, idOrName, perRelation)),
    neighbours: (idOrName: string, step: StepKey, offset: number, limit: number): Promise<FactGroup> =>
      this.visit((visit) => listNeighbours(visit, idOrName, step, offset, limit)),
  };

  /** `switches` takes relations into the search, or leaves them out, by id. */
  constructor(
    private readonly endpoint: SparqlEndpoint,
    credentials?: Credentials,
    switches: ReadonlyMap<string, boolean> = new Map(),
  ) {
    this.client = new SparqlClient(endpoint, credentials);
    this.remoteRelations = new RemoteRelations(switches);
    this.relations = this.remoteRelations.list;
    this.schemaKeeper = new SchemaKeeper(() => this.visit(readRemoteSchema), this.relations);
  }

  schema(): Promise<Schema> {
    return this.schemaKeeper.read();
  }

  /** Runs a job whose requests end when the signal aborts. */
  during<Result>(signal: AbortSignal, job: () => Result): Result {
    return jobSignal.run(signal, job);
  }

  /** Proves that the endpoint answers queries and has facts. `triples` is null when there are too many to count. */
  async check(signal?: AbortSignal): Promise<{ triples: number | null }> {
    const count = `SELECT (COUNT(*) AS ?total) { { SELECT ?p { ?s ?p ?o } LIMIT ${mostCounted + 1} } }`;
    const [row] = await this.visit(({ select }) => select(['total'], count), signal);
    const triples = Number(row?.total?.value);
    if (triples > 0) return { triples: triples > mostCounted ? null : triples };
    const { namedGraph } = this.endpoint;
    throw this.client.http.error(
      namedGraph === undefined
        ? 'has no triples in its default graph. If they are in a named graph, give its IRI.'
        : `has no triples in the named graph ${namedGraph}. Check its IRI.`,
    );
  }

  async resolve(idOrName: string): Promise<EntitySummary[]> {
    return (await this.visit((visit) => resolveEntity(visit, idOrName))).map(summaryOf);
  }

  async candidates(question: string): Promise<EntitySummary[]> {
    return (await this.visit((visit) => findCandidates(visit, question))).map(summaryOf);
  }

  async search(text: string, limit: number): Promise<EntitySummary[]> {
    return (await this.visit((visit) => searchEntities(visit, text, limit))).map(summaryOf);
  }

  neighbourhood(topics: string[], hops: number, bounds: FetchBounds): Promise<GraphPart> {
    const deadline = Date.now() + this.endpoint.timeoutSeconds * 1000;
    return this.visit(async (visit) => {
      const nodes = topics.map((id) => visit.cache.nodeOf(id));
      await loadTexts(visit, nodes, 'name');
      return fetchNeighbourhood(new RemoteFetcher(visit, deadline), topics, hops, bounds);
    });
  }

  async run(query: Query, bounds: PlanBounds): Promise<PlanResult> {
    const schema = await this.schema();
    const relations: string[] = [];
    walkQuery(query, {
      node: ({ link }) => void relations.push(...(link?.relations ?? [])),
      expression: (expression) => void (expression.kind === 'property' && relations.push(expression.relation)),
    });
    const maxMs = Math.min(Math.ceil(bounds.maxMs), 2 ** 31 - 1);
    const timeOut = AbortSignal.timeout(maxMs);
    const job = jobSignal.getStore();
    const work = async (visit: Visit): Promise<PlanResult> => {
      const select: Select = (...request) =>
        visit.select(...request).catch((error: unknown) => {
          throw timeOut.aborted && !job?.aborted ? timeBound(maxMs) : error;
        });
      return runOnEngine(query, sparqlEngine({ ...visit, select }, Date.now() + maxMs), schema, bounds);
    };
    await this.visit((visit) => visit.relations.learn(visit, relations));
    return this.visit(work, job ? AbortSignal.any([job, timeOut]) : timeOut);
  }

  private async visit<Result>(work: (visit: Visit) => Promise<Result>, job = jobSignal.getStore()): Promise<Result> {
    const requests = new AbortController();
    const abort = (): void => requests.abort();
    job?.addEventListener('abort', abort);
    if (job?.aborted) abort();
    try {
      const select: Select = (variables, pattern, options) =>
        this.client.select(variables, pattern, requests.signal, options?.paged);
      if (this.cache.spent || this.profile?.isEmpty) [this.cache, this.profile] = [new RemoteCache(), undefined];
      const profile = (this.profile ??= await readProfile(select, this.endpoint));
      return await work({ select, profile, cache: this.cache, relations: this.remoteRelations });
    } finally {
      // When one request fails, those beside it have no more use.
      abort();
      job?.removeEventListener('abort', abort);
    }
  }
}
