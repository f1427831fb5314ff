import { NumberColumn } from '../../draft/NumberColumn.js';
import { StringInterner } from '../../draft/StringInterner.js';

/** A neo4j-admin node may have an id in several id spaces, and edges may use any of them. */
export class SecondIds {
  private readonly ids = new StringInterner();
  private readonly nodes = new NumberColumn();

  add(id: string, node: number): void {
    if (this.ids.intern(id) === this.nodes.length) this.nodes.push(node);
  }

  /** The node, or -1. */
  find(id: string): number {
    const number = this.nodes.length === 0 ? -1 : this.ids.find(id);
    return number < 0 ? -1 : this.nodes.values[number]!;
  }
}
