import type { NodeRef } from '../../api/common.js';
import type { Reply } from '../../plan/compile/compileQuery.js';
import type { QueryWriter, Selection } from '../../plan/compile/QueryWriter.js';
import type { EdgeFetcher } from '../fetchLevels.js';

/** A database that runs plans for us: Kùzu, or a SPARQL server. */
export interface PlanEngine<Writer extends QueryWriter, Key> {
  /** For the facts behind rows. */
  readonly fetcher: EdgeFetcher<Key>;
  newWriter(): Writer;
  /** Those of the ids that a query can name. */
  nodesOf(ids: readonly string[]): Promise<NodeRef[]>;
  /** Whether a node of a reply can be named in a further query. */
  canName(node: NodeRef): boolean;
  /** The rows may come in any order. */
  select(writer: Writer, selection: Selection): Promise<Reply[]>;
}

/** The engine gave up, or would have to. The message is the bound, in words. */
export class EngineBound extends Error {}

export function timeBound(maxMs: number): EngineBound {
  return new EngineBound(`at most ${maxMs.toLocaleString('en')} ms`);
}
