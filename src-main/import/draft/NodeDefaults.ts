import { NodeKind, type Relation } from '../../graph/Graph.js';
import { isNumberOrDate } from '../../text/meaning/literals.js';
import { isFreebaseId, isMediatorId, isWebAddress } from '../../text/meaning/readableName.js';

const asHead = 1;
const asTailOfLink = 2;
const asTailOfFact = 4;
const wholeNumber = /^\d+$/;

/** The kind of a node that has no label, from its id and its place in the graph. Import and export both ask here. */
export class NodeDefaults {
  private readonly uses: Uint8Array;
  private readonly tailUses: Uint8Array;
  /** In a graph of numbered entities, a number that happens to be only a tail is one more entity. */
  private numberedEntities = true;

  constructor(
    nodeCount: number,
    private readonly idOf: (node: number) => string,
    relations: readonly Relation[],
  ) {
    this.uses = new Uint8Array(nodeCount);
    this.tailUses = Uint8Array.from(relations, ({ bookkeeping }) => (bookkeeping ? asTailOfLink : asTailOfFact));
  }

  /** Call this for every triple before asking anything. */
  note(head: number, relation: number, tail: number): void {
    if (this.numberedEntities && !this.isHead(head)) this.numberedEntities = wholeNumber.test(this.idOf(head));
    this.uses[head]! |= asHead;
    this.uses[tail]! |= this.tailUses[relation]!;
  }

  hasFacts(node: number): boolean {
    return this.uses[node] !== 0;
  }

  isHead(node: number): boolean {
    return (this.uses[node]! & asHead) !== 0;
  }

  kindOf(node: number, id: string): NodeKind {
    if (isMediatorId(id) || isFreebaseId(id)) return NodeKind.nameless;
    if (this.isHead(node) || !this.hasFacts(node)) return NodeKind.entity;
    if (isNumberOrDate(id)) return this.numberedEntities && wholeNumber.test(id) ? NodeKind.entity : NodeKind.literal;
    // The far end of a sameAs or wiki link would otherwise be a second entity with its subject's name.
    return this.uses[node] === asTailOfLink && isWebAddress(id) ? NodeKind.literal : NodeKind.entity;
  }
}
