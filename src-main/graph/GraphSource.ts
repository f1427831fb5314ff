import type { EntitySummary, FactGroup } from '../api/explore.js';
import type { Query } from '../api/plan.js';
import type { Schema } from '../api/schema.js';
import type { Graph, Relation } from './Graph.js';
import type { PlanBounds, PlanResult } from './PlanResult.js';

export interface GraphPart {
  /** Holds at least what was asked for. A graph in memory returns itself. */
  graph: Graph;
  /** The bound that left edges out, in words. */
  cutBy: string | null;
}

export interface FetchBounds {
  /** Most targets of one step from one node. Every step that a node has keeps at least one. */
  fanOut: number;
  maxEdges: number;
}

export type { Cancellation } from './PlanResult.js';

export interface EntityFacts {
  entity: EntitySummary;
  facts: FactGroup[];
}

/** Where the pipeline gets names and facts: a snapshot, Kùzu or a SPARQL endpoint. */
export interface GraphSource {
  /** Every `Graph` from this source numbers its relations this way. A remote source may append to it. */
  readonly relations: readonly Relation[];
  /** One object until the graph or the vocabulary changes. */
  schema(): Promise<Schema>;
  readonly explorer: { facts(idOrName: string, perRelation: number): EntityFacts | Promise<EntityFacts> };
  /** The entities with this id, else those with this name or alias, best connected first. */
  resolve(idOrName: string): Promise<EntitySummary[]>;
  /** Entities that the question may name: in whole, with a typo or, unless the caller has no use for those, in part. */
  candidates(question: string, wholeOnly?: boolean): Promise<EntitySummary[]>;
  /** Entities for a search box: by prefix, by word or with a typo; with no text, the best connected. */
  search(text: string, limit: number): Promise<EntitySummary[]>;
  /** The k-hop neighbourhood along searched relations. No path continues through a literal. */
  neighbourhood(topics: string[], hops: number, bounds: FetchBounds): Promise<GraphPart>;
  run(query: Query, bounds: PlanBounds): Promise<PlanResult>;
}
