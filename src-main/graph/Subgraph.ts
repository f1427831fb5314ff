import { buildAdjacency } from './buildAdjacency.js';
import { type Adjacency, type Graph, isInverse, relationOf, type Step } from './Graph.js';
import { grown } from './NodeIndex.js';

/** Part of a graph, with its nodes numbered afresh and its steps unchanged. */
export interface Subgraph extends Adjacency {
  /** Each node's number in the graph that this was taken from. */
  readonly nodes: Uint32Array;
}

export function tripleCount(graph: Adjacency): number {
  return graph.targets.length / 2;
}

/** Collects the triples of a subgraph, each given once, from either end. */
export class SubgraphBuilder {
  private count = 0;
  private relationCount = 0;
  private heads: Uint32Array = new Uint32Array(1024);
  private relations: Uint32Array = new Uint32Array(1024);
  private tails: Uint32Array = new Uint32Array(1024);

  add(from: number, step: Step, to: number): void {
    // A loop is listed twice at its one node.
    if (from === to && isInverse(step)) return;
    const at = this.count++;
    if (at === this.heads.length) {
      this.heads = grown(this.heads, this.count);
      this.relations = grown(this.relations, this.count);
      this.tails = grown(this.tails, this.count);
    }
    this.heads[at] = isInverse(step) ? to : from;
    this.relations[at] = relationOf(step);
    this.tails[at] = isInverse(step) ? from : to;
    this.relationCount = Math.max(this.relationCount, relationOf(step) + 1);
  }

  build(parent: Adjacency, nodes: Uint32Array): Subgraph {
    const kinds = new Uint8Array(nodes.length);
    for (let local = 0; local < nodes.length; local++) kinds[local] = parent.kinds[nodes[local]!]!;
    const triples = {
      heads: this.heads.subarray(0, this.count),
      relations: this.relations.subarray(0, this.count),
      tails: this.tails.subarray(0, this.count),
    };
    return { ...buildAdjacency(triples, kinds, this.relationCount), nodes };
  }
}

/** The subgraph with its parent's ids, names and relations. `find` scans, and is quick for the first nodes only. */
export function withNames(parent: Graph, { nodes, nodeCount, offsets, steps, targets, kinds }: Subgraph): Graph {
  return {
    nodeCount,
    offsets,
    steps,
    targets,
    kinds,
    relations: parent.relations,
    id: (node) => parent.id(nodes[node]!),
    name: (node) => parent.name(nodes[node]!),
    find: (id) => nodes.indexOf(parent.find(id)),
  };
}
