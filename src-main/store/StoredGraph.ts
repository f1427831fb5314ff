import type { GraphSummary } from '../api/graphs.js';
import type { Credentials, SparqlEndpoint } from '../api/remote.js';
import { parseEndRelation } from '../graph/edgeNodes.js';
import type { Relation } from '../graph/Graph.js';

export interface StoredGraph {
  /** Stays the same through a rename and a new import. */
  key: string;
  name: string;
  /** Changes when the facts or the switches do. */
  revision: string;
  /** For history, labels and trained models. Its path never changes. */
  userFolder: string;
  /** Null for a remote graph. */
  dataFolder: string | null;
  /** The graph is held in memory when this is within the budget. */
  snapshotBytes: number;
  remote: { endpoint: SparqlEndpoint; credentials?: Credentials } | null;
  /** Whether to search a relation, by id, where the user has chosen. */
  switches: ReadonlyMap<string, boolean>;
  summary: GraphSummary;
}

export function withSwitches(relations: readonly Relation[], { switches }: Pick<StoredGraph, 'switches'>): Relation[] {
  const switchOf = (id: string): boolean | undefined => switches.get(parseEndRelation(id)?.relation ?? id);
  return relations.map((relation) => ({ ...relation, searched: switchOf(relation.id) ?? relation.searched }));
}
