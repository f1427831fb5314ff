import { buildAdjacency } from './buildAdjacency.js';
import type { Graph, NodeKind, Relation } from './Graph.js';

/** Collects a small graph, such as a fetched neighbourhood. Repeated nodes and triples merge. */
export class GraphBuilder {
  private readonly numbers = new Map<string, number>();
  private readonly ids: string[] = [];
  private readonly names: string[] = [];
  private readonly kinds: NodeKind[] = [];
  private readonly seen = new Set<string>();
  private readonly heads: number[] = [];
  private readonly relations: number[] = [];
  private readonly tails: number[] = [];

  get tripleCount(): number {
    return this.heads.length;
  }

  addNode(id: string, name: string, kind: NodeKind): number {
    const known = this.numbers.get(id);
    if (known !== undefined) return known;
    this.numbers.set(id, this.ids.length);
    this.names.push(name);
    this.kinds.push(kind);
    return this.ids.push(id) - 1;
  }

  addTriple(head: number, relation: number, tail: number): void {
    const key = `${head} ${relation} ${tail}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.heads.push(head);
    this.relations.push(relation);
    this.tails.push(tail);
  }

  build(relations: readonly Relation[]): Graph {
    const { ids, names, numbers } = this;
    const triples = {
      heads: Uint32Array.from(this.heads),
      relations: Uint32Array.from(this.relations),
      tails: Uint32Array.from(this.tails),
    };
    return {
      ...buildAdjacency(triples, Uint8Array.from(this.kinds), relations.length),
      relations,
      id: (node) => ids[node]!,
      name: (node) => names[node]!,
      find: (id) => numbers.get(id) ?? -1,
    };
  }
}
