import type { NodeRef } from '../api.js';
import { groupBy } from '../lib/groupBy.js';

export interface LegendEntry {
  name: string;
  /** A colour token. */
  tone: string;
  ids: string[];
}

const tones = [1, 2, 3, 4, 5, 7, 8, 9, 10, 11].map((number) => `series-${number}`);
const values = { name: 'values', tone: 'edge' };
const others = { name: 'others', tone: 'series-6' };

/** Gives each type a colour when it is first drawn, and keeps it. Types past the last colour share a grey. */
export class TypeColours {
  private readonly typeOfNode = new Map<string, string | null>();
  private readonly toneOfType = new Map<string, string>();

  knows(id: string): boolean {
    return this.typeOfNode.has(id);
  }

  learn(id: string, type: string | null): void {
    this.typeOfNode.set(id, type);
    const tone = tones[this.toneOfType.size];
    if (type && tone && !this.toneOfType.has(type)) this.toneOfType.set(type, tone);
  }

  of({ id, kind }: NodeRef): Omit<LegendEntry, 'ids'> {
    if (kind === 'literal') return values;
    const name = this.typeOfNode.get(id);
    const tone = name && this.toneOfType.get(name);
    return tone ? { name, tone } : others;
  }

  /** The commonest first. */
  legend(nodes: NodeRef[]): LegendEntry[] {
    return [...groupBy(nodes, (node) => this.of(node).tone).values()]
      .map((group) => ({ ...this.of(group[0]!), ids: group.map(({ id }) => id) }))
      .sort((a, b) => b.ids.length - a.ids.length);
  }
}
