import type { Declared, GraphDraft } from './GraphDraft.js';

const capacity = 64;

/** Where a term's id lies in a block of the file. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Holds triples back so that their nodes are looked up together, which is far quicker once the ids outgrow the cache. */
export class TripleBatch {
  private block: Buffer = Buffer.alloc(0);
  private size = 0;
  /** The start and end of each head and tail. */
  private readonly ranges = new Int32Array(4 * capacity);
  private readonly nodes = new Int32Array(2 * capacity);
  private readonly relations = new Int32Array(capacity);
  private readonly tailKinds = new Uint8Array(capacity);

  constructor(private readonly draft: GraphDraft) {}

  /** The block must not change until the next flush. */
  add(block: Buffer, head: ByteRange, relation: number, tail: ByteRange, tailKind: Declared): void {
    if (this.size === capacity || block !== this.block) this.flush();
    this.block = block;
    const at = this.size++;
    this.ranges[4 * at] = head.start;
    this.ranges[4 * at + 1] = head.end;
    this.ranges[4 * at + 2] = tail.start;
    this.ranges[4 * at + 3] = tail.end;
    this.relations[at] = relation;
    this.tailKinds[at] = tailKind;
  }

  flush(): void {
    const { draft, nodes, size } = this;
    this.size = 0;
    draft.nodes.internMany(this.block, this.ranges, 2 * size, nodes);
    for (let at = 0; at < size; at++) {
      const tail = nodes[2 * at + 1]!;
      if (this.tailKinds[at] !== 0) draft.declare(tail, this.tailKinds[at] as Declared);
      draft.add(nodes[2 * at]!, this.relations[at]!, tail);
    }
  }
}
