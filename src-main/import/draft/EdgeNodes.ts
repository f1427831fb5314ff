import { endRelation } from '../../graph/edgeNodes.js';
import type { Literal } from '../../text/meaning/literals.js';
import { own } from '../../text/meaning/namespaces.js';
import type { StringInterner } from './StringInterner.js';
import type { TextColumn } from './TextColumn.js';

/** A relation's number, and a literal or a node's number. */
export type EdgeProperty = readonly [relation: number, value: Literal | number];

/** Makes the nodes of edges. An id is a hash of what the edge says, so a file that is added twice adds no edges. */
export class EdgeNodes {
  /** Nodes below this number came from the graph that is being added to. */
  storedNodes = 0;
  private readonly ends: [from: number, to: number][] = [];
  /** How often this import has met an edge, for those that it met before or that were stored. */
  private readonly repeats = new Map<number, number>();
  private readonly hash = new Int32Array(2);

  constructor(
    private readonly nodes: StringInterner,
    private readonly relations: StringInterner,
  ) {}

  endRelations(relation: number): [from: number, to: number] {
    if (this.ends[relation]) return this.ends[relation];
    const id = this.relations.texts.text(relation);
    return (this.ends[relation] = [
      this.relations.intern(endRelation(id, 'from')),
      this.relations.intern(endRelation(id, 'to')),
    ]);
  }

  create(facts: readonly (readonly [relation: number, node: number])[]): number {
    const { hash, nodes } = this;
    hash.fill(0);
    for (const [relation, node] of facts) {
      this.mix(this.relations.texts, relation);
      this.mix(nodes.texts, node);
    }
    const id = own.edge + (hash[0]! >>> 0).toString(36) + (hash[1]! >>> 0).toString(36).padStart(7, '0');
    const known = nodes.size;
    const first = nodes.intern(id);
    if (first === known) return first;
    const earlier = this.repeats.get(first) ?? (first < this.storedNodes ? 0 : 1);
    this.repeats.set(first, earlier + 1);
    return earlier === 0 ? first : nodes.intern(`${id}-${earlier}`);
  }

  private mix({ bytes, offsets }: TextColumn, index: number): void {
    const [start, end] = [offsets.values[index]!, offsets.values[index + 1]!];
    let low = this.hash[0]! ^ (end - start);
    let high = this.hash[1]!;
    for (let at = start; at < end; at++) {
      low = Math.imul(low ^ bytes[at]!, 0x01000193);
      high = Math.imul(high ^ (high >>> 15) ^ bytes[at]!, 0x9e3779b1);
    }
    this.hash[0] = low;
    this.hash[1] = high;
  }
}
