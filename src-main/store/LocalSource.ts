import type { EntitySummary } from '../api/explore.js';
import type { Query } from '../api/plan.js';
import type { Schema } from '../api/schema.js';
import type { Relation } from '../graph/Graph.js';
import type { FetchBounds, GraphPart, GraphSource } from '../graph/GraphSource.js';
import type { PlanBounds, PlanResult } from '../graph/PlanResult.js';
import { GraphExplorer } from './GraphExplorer.js';
import { findCandidates } from './names/findCandidates.js';
import { resolveName } from './names/resolveName.js';
import { searchNames } from './names/searchNames.js';
import { SchemaKeeper } from './schema/SchemaKeeper.js';
import { schemaOfSnapshot } from './schema/schemaOfSnapshot.js';
import type { Snapshot } from './snapshot/Snapshot.js';

/** A graph on this machine. Names always come from its snapshot; a subclass says where edges come from. */
export abstract class LocalSource implements GraphSource {
  readonly relations: readonly Relation[];
  readonly explorer: GraphExplorer;
  readonly schemaKeeper: SchemaKeeper;

  constructor(snapshot: Snapshot) {
    this.relations = snapshot.contents.relations;
    this.explorer = new GraphExplorer(snapshot);
    this.schemaKeeper = new SchemaKeeper(() => schemaOfSnapshot(snapshot), this.relations);
  }

  schema(): Promise<Schema> {
    return this.schemaKeeper.read();
  }

  async resolve(idOrName: string): Promise<EntitySummary[]> {
    return this.summarise(resolveName(this.explorer, idOrName));
  }

  async candidates(question: string, wholeOnly?: boolean): Promise<EntitySummary[]> {
    return this.summarise(findCandidates(this.explorer, question, wholeOnly));
  }

  async search(text: string, limit: number): Promise<EntitySummary[]> {
    return this.summarise(searchNames(this.explorer, text, limit));
  }

  abstract run(query: Query, bounds: PlanBounds): Promise<PlanResult>;

  abstract neighbourhood(topics: string[], hops: number, bounds: FetchBounds): Promise<GraphPart>;

  private summarise(nodes: number[]): EntitySummary[] {
    return nodes.map((node) => this.explorer.node(node));
  }
}
