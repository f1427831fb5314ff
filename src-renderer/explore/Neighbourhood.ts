import { MultiDirectedGraph } from 'graphology';
import type { NodeRef, StepRef } from '../api.js';
import { nameOf } from '../lib/format.js';

/** Set once the theme is known. */
interface Mark {
  size?: number;
  color?: string;
}

export interface NodeAttributes extends Mark {
  id: string;
  x: number;
  y: number;
  label: string;
  kind: NodeRef['kind'];
  /** The colour token of the relation that brought it in. */
  tone: string;
}

export interface EdgeAttributes extends Mark {
  label: string;
}

export type DrawnGraph = MultiDirectedGraph<NodeAttributes, EdgeAttributes>;

export const mostNodes = 10_000;
const tones = ['series-2', 'series-3', 'series-4', 'series-5', 'series-7', 'series-8'];
const goldenAngle = Math.PI * (3 - Math.sqrt(5));

/** Layout libraries keep node keys in plain objects, where an id such as `__proto__` would be lost. */
export function nodeKey(id: string): string {
  return `n${id}`;
}

/** The part of a graph that the user has drawn. */
export class Neighbourhood {
  readonly graph: DrawnGraph = new MultiDirectedGraph();
  private readonly toneOfRelation = new Map<string, string>();

  toneOf({ relation }: StepRef): string {
    if (!this.toneOfRelation.has(relation)) {
      this.toneOfRelation.set(relation, tones[this.toneOfRelation.size % tones.length]!);
    }
    return this.toneOfRelation.get(relation)!;
  }

  has(id: string): boolean {
    return this.graph.hasNode(nodeKey(id));
  }

  addEntity(node: NodeRef): void {
    this.place(node, { x: 0, y: 0 }, this.graph.order, 'series-1');
  }

  /** False when the drawing is full before all of them are in. */
  addFacts(from: NodeRef, step: StepRef, neighbours: NodeRef[]): boolean {
    this.addEntity(from);
    const centre = this.graph.getNodeAttributes(nodeKey(from.id));
    for (const to of neighbours) {
      if (this.graph.order >= mostNodes && !this.has(to.id)) return false;
      this.place(to, centre, this.graph.degree(nodeKey(from.id)) + 1, this.toneOf(step));
      const [head, tail] = step.inverse ? [to, from] : [from, to];
      this.graph.mergeEdgeWithKey(edgeKey(from.id, step, to.id), nodeKey(head.id), nodeKey(tail.id), {
        label: step.name,
      });
    }
    return true;
  }

  remove(id: string): void {
    const key = nodeKey(id);
    const attached = this.graph.neighbors(key).filter((other) => other !== key);
    this.graph.dropNode(key);
    for (const other of attached) if (this.graph.degree(other) === 0) this.graph.dropNode(other);
  }

  /** New nodes spiral out from their neighbour, which is already close to where the layout will leave them. */
  private place(node: NodeRef, centre: { x: number; y: number }, rank: number, tone: string): void {
    if (this.has(node.id)) return;
    const radius = 6 * Math.sqrt(rank);
    const angle = this.graph.order * goldenAngle;
    const name = nameOf(node);
    this.graph.addNode(nodeKey(node.id), {
      id: node.id,
      x: centre.x + radius * Math.cos(angle),
      y: centre.y + radius * Math.sin(angle),
      label: name.length > 34 ? `${[...name].slice(0, 32).join('')}…` : name,
      kind: node.kind,
      tone,
    });
  }
}

function edgeKey(from: string, { relation, inverse }: StepRef, to: string): string {
  return JSON.stringify(inverse ? [to, relation, from] : [from, relation, to]);
}
