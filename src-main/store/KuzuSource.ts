import type { Query } from '../api/plan.js';
import { isInverse, type NodeKind, type Relation, relationOf, type Step } from '../graph/Graph.js';
import type { FetchBounds, GraphPart } from '../graph/GraphSource.js';
import type { PlanBounds, PlanResult } from '../graph/PlanResult.js';
import { type EdgeFetcher, fanOutCut, type FetchedEdge, type FetchedEdges, fetchNeighbourhood } from './fetchLevels.js';
import { KuzuWriter } from './kuzu/KuzuWriter.js';
import type { EdgeQuery, EdgeRows } from './kuzu/queryEdges.js';
import type { RowQuery, RowReply } from './kuzu/queryRows.js';
import { LocalSource } from './LocalSource.js';
import type { NodeTable } from './NodeTable.js';
import { EngineBound, type PlanEngine, timeBound } from './plans/PlanEngine.js';
import { runOnEngine } from './plans/runOnEngine.js';
import type { Snapshot } from './snapshot/Snapshot.js';

/** How any thread reaches Kùzu, which stays on the thread that opened it. */
export interface KuzuQueries {
  queryEdges(query: EdgeQuery): Promise<EdgeRows>;
  queryRows(query: RowQuery): Promise<RowReply>;
}

/** Kùzu would read all of a hub's edges to keep a few of each step, so those come from the snapshot's file. */
const hubDegree = 2000;

/** Searches a graph that is over the memory budget, by taking bounded parts of it from Kùzu. */
export class KuzuSource extends LocalSource {
  private readonly fetcher: KuzuFetcher;

  constructor(
    snapshot: Snapshot,
    private readonly kuzu: KuzuQueries,
  ) {
    super(snapshot);
    this.fetcher = new KuzuFetcher(this.explorer, this.relations, kuzu);
  }

  async run(query: Query, bounds: PlanBounds): Promise<PlanResult> {
    return runOnEngine(query, this.engine(bounds.maxMs), await this.schema(), bounds);
  }

  neighbourhood(topics: string[], hops: number, bounds: FetchBounds): Promise<GraphPart> {
    return fetchNeighbourhood(this.fetcher, topics, hops, bounds);
  }

  private engine(maxMs: number): PlanEngine<KuzuWriter, number> {
    const { explorer, relations, fetcher, kuzu } = this;
    const deadline = Date.now() + maxMs;
    const find = (id: string): number => explorer.find(id);
    return {
      fetcher,
      newWriter: () => new KuzuWriter(find, (id) => relations.findIndex((relation) => relation.id === id)),
      canName: () => true,
      nodesOf: async (ids) =>
        ids
          .map(find)
          .filter((node) => node >= 0)
          .map((node) => explorer.reference(node)),
      async select(writer, selection) {
        const reply = await kuzu.queryRows({ cypher: writer.finish(selection), deadline });
        if ('ranOutOf' in reply)
          throw reply.ranOutOf === 'time' ? timeBound(maxMs) : new EngineBound("the database's memory");
        return reply.rows.map((row) => ({
          nodes: selection.nodes.map((_, index) =>
            row[index] === null ? null : explorer.reference(Number(row[index])),
          ),
          scalars: row.slice(selection.nodes.length),
        }));
      },
    };
  }
}

class KuzuFetcher implements EdgeFetcher<number> {
  constructor(
    private readonly nodes: NodeTable,
    readonly relations: readonly Relation[],
    private readonly kuzu: KuzuQueries,
  ) {}

  keyOf(id: string): number | undefined {
    const node = this.nodes.find(id);
    return node < 0 ? undefined : node;
  }

  id(node: number): string {
    return this.nodes.id(node);
  }

  name(node: number): string {
    return this.nodes.name(node);
  }

  kind(node: number): NodeKind {
    return this.nodes.kind(node);
  }

  async edges(frontier: number[], step: Step | null, { fanOut, maxEdges }: FetchBounds): Promise<FetchedEdges<number>> {
    const edges: FetchedEdge<number>[] = [];
    const query: EdgeQuery = { heads: [], tails: [], relation: step === null ? null : relationOf(step) };
    let cutBy: string | null = null;
    let room = maxEdges;
    for (const from of frontier) {
      const groups = this.nodes.edgeGroups(from, step).filter((group) => step !== null || this.isSearched(group.step));
      if (groups.length === 0) continue;
      if (room <= 0) {
        cutBy = `at most ${maxEdges.toLocaleString('en')} more edges`;
        break;
      }
      const isHub = this.nodes.degree(from) > hubDegree;
      if (!isHub && groups.some((group) => !isInverse(group.step))) query.heads.push(from);
      if (!isHub && groups.some((group) => isInverse(group.step))) query.tails.push(from);
      for (const { step, start, end } of groups) {
        if (end - start > fanOut) cutBy = fanOutCut(fanOut);
        const taken = Math.min(end - start, fanOut);
        room -= taken;
        if (isHub) for (const to of this.nodes.targets(start, start + taken)) edges.push({ from, step, to });
      }
    }
    if (query.heads.length + query.tails.length === 0) return { edges, cutBy };
    const rows = await this.kuzu.queryEdges(query);
    const fetched = lowestTargets(rows, fanOut).filter((edge) => step !== null || this.isSearched(edge.step));
    return { edges: fetched.concat(edges), cutBy };
  }

  private isSearched(step: Step): boolean {
    return this.relations[relationOf(step)]!.searched;
  }
}

/** Kùzu's threads return rows in any order. Sorting them makes a question give the same answer each time. */
function lowestTargets({ from, steps, to }: EdgeRows, fanOut: number): FetchedEdge<number>[] {
  const edges = Array.from(from, (node, row) => ({ from: node, step: steps[row]!, to: to[row]! }));
  edges.sort((a, b) => a.from - b.from || a.step - b.step || a.to - b.to);
  return edges.filter((edge, row) => {
    const earlier = edges[row - fanOut];
    return earlier === undefined || earlier.from !== edge.from || earlier.step !== edge.step;
  });
}
