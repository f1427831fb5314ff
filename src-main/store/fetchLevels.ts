import { buildAdjacency } from '../graph/buildAdjacency.js';
import { type Graph, isInverse, NodeKind, type Relation, relationOf, type Step } from '../graph/Graph.js';
import type { FetchBounds, GraphPart } from '../graph/GraphSource.js';

export interface FetchedEdge<Key> {
  from: Key;
  step: Step;
  to: Key;
}

export interface FetchedEdges<Key> {
  edges: FetchedEdge<Key>[];
  /** The bound that left edges out, in words. */
  cutBy: string | null;
}

/** A graph that is not in memory, whose nodes it knows by `Key`. */
export interface EdgeFetcher<Key> {
  readonly relations: readonly Relation[];
  keyOf(id: string): Key | undefined;
  id(key: Key): string;
  name(key: Key): string;
  kind(key: Key): NodeKind;
  /** The edges of these nodes along one step or, with null, along every searched one. */
  edges(nodes: Key[], step: Step | null, bounds: FetchBounds): Promise<FetchedEdges<Key>>;
}

export function fanOutCut(fanOut: number): string {
  return `at most ${fanOut.toLocaleString('en')} neighbours along one relation of an entity`;
}

/** The triples that a walk of at most `hops` steps from the topics can use, fetched a level at a time. */
export async function fetchNeighbourhood<Key>(
  fetcher: EdgeFetcher<Key>,
  topics: string[],
  hops: number,
  bounds: FetchBounds,
): Promise<GraphPart> {
  const part = new FetchedPart(fetcher, bounds);
  let frontier = part.start(topics);
  const seen = new Set(frontier);
  for (let hop = 1; hop <= hops && frontier.length > 0; hop++) {
    const reached = await part.expand(frontier, null);
    if (hop === hops) break;
    frontier = reached.filter((key) => !seen.has(key) && fetcher.kind(key) !== NodeKind.literal);
    for (const key of frontier) seen.add(key);
  }
  return part.finish();
}

/** Gathers fetched edges into a graph. It reads a node's id and name only when they are asked for. */
export class FetchedPart<Key> {
  private readonly numbers = new Map<Key, number>();
  private readonly keys: Key[] = [];
  private readonly pairsByRelation = new Map<number, Set<number>>();
  private readonly triples = { heads: [] as number[], relations: [] as number[], tails: [] as number[] };
  private cutBy: string | null = null;

  constructor(
    private readonly fetcher: EdgeFetcher<Key>,
    private readonly bounds: FetchBounds,
  ) {}

  start(topics: string[]): Key[] {
    const keys = [...new Set(topics)].map((id) => this.fetcher.keyOf(id)).filter((key) => key !== undefined);
    for (const key of keys) this.numberOf(key);
    return keys;
  }

  /** Adds the nodes' edges, and returns their distinct far ends. */
  async expand(nodes: Key[], step: Step | null): Promise<Key[]> {
    if (nodes.length === 0 || this.isFull()) return [];
    const room = this.bounds.maxEdges - this.triples.heads.length;
    const { edges, cutBy } = await this.fetcher.edges(nodes, step, { fanOut: this.bounds.fanOut, maxEdges: room });
    this.cutBy ??= cutBy;
    const reached = new Set<Key>();
    for (const edge of edges) {
      if (this.isFull()) break;
      this.add(edge);
      reached.add(edge.to);
    }
    return [...reached];
  }

  finish(): GraphPart {
    const { fetcher, keys, numbers, triples } = this;
    const columns = {
      heads: Uint32Array.from(triples.heads),
      relations: Uint32Array.from(triples.relations),
      tails: Uint32Array.from(triples.tails),
    };
    const kinds = Uint8Array.from(keys, (key) => fetcher.kind(key));
    const graph: Graph = {
      ...buildAdjacency(columns, kinds, fetcher.relations.length),
      relations: fetcher.relations,
      id: (node) => fetcher.id(keys[node]!),
      name: (node) => fetcher.name(keys[node]!),
      find: (id) => numbers.get(fetcher.keyOf(id)!) ?? -1,
    };
    return { graph, cutBy: this.cutBy };
  }

  private isFull(): boolean {
    const full = this.triples.heads.length >= this.bounds.maxEdges || this.keys.length >= mostNodes;
    if (full) this.cutBy = `at most ${this.triples.heads.length.toLocaleString('en')} edges`;
    return full;
  }

  add({ from, step, to }: FetchedEdge<Key>): void {
    const relation = relationOf(step);
    const head = this.numberOf(isInverse(step) ? to : from);
    const tail = this.numberOf(isInverse(step) ? from : to);
    let pairs = this.pairsByRelation.get(relation);
    if (pairs === undefined) this.pairsByRelation.set(relation, (pairs = new Set()));
    const pair = head * 2 * mostNodes + tail;
    if (pairs.has(pair)) return;
    pairs.add(pair);
    this.triples.heads.push(head);
    this.triples.relations.push(relation);
    this.triples.tails.push(tail);
  }

  private numberOf(key: Key): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.keys.push(key) - 1));
    return number;
  }
}

/** Well within what a `Map` holds. */
const mostNodes = 2 ** 23;
