/** Numbers the nodes that a search meets from 0, so that its own arrays are as small as what it touches. */
export class NodeIndex {
  size = 0;
  /** The nodes in the order met; only the first `size` count. */
  nodes: Uint32Array = new Uint32Array(1024);
  /** One more than each node's number, so that the zeroes of a new array mean "not met". */
  private slots = new Uint32Array(0);

  private static readonly idle: NodeIndex[] = [];

  /** Lends an empty index. Its graph-sized array is reused, so a search never pays for the nodes that it does not meet. */
  static borrow<Result>(nodeCount: number, use: (index: NodeIndex) => Result): Result {
    const index = NodeIndex.idle.pop() ?? new NodeIndex();
    if (index.slots.length < nodeCount) index.slots = new Uint32Array(nodeCount);
    try {
      return use(index);
    } finally {
      for (let local = 0; local < index.size; local++) index.slots[index.nodes[local]!] = 0;
      index.size = 0;
      NodeIndex.idle.push(index);
    }
  }

  /** The node's number, or -1. */
  find(node: number): number {
    return this.slots[node]! - 1;
  }

  /** The node's number, which is new if it had none. */
  add(node: number): number {
    const slot = this.slots[node]!;
    if (slot !== 0) return slot - 1;
    if (this.size === this.nodes.length) this.nodes = grown(this.nodes, this.size + 1);
    this.nodes[this.size] = node;
    this.slots[node] = ++this.size;
    return this.size - 1;
  }
}

/** The array itself if it is long enough, else a copy with room to spare. */
export function grown<Numbers extends Uint8Array | Uint32Array | Float64Array>(
  array: Numbers,
  length: number,
): Numbers {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Numbers)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}
