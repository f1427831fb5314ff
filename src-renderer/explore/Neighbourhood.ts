import { MultiDirectedGraph } from 'graphology';
import type { NodeRef, SavedItem, StepRef } from '../api.js';
import { nameOf } from '../lib/format.js';
import { stepBetween } from '../paths/stepText.js';

/** Set once the theme is known. */
interface Mark {
  size?: number;
  color?: string;
}

export interface NodeAttributes extends Mark, NodeRef {
  x: number;
  y: number;
  label: string;
}

export interface EdgeAttributes extends Mark {
  relation: string;
  label: string;
}

export type DrawnGraph = MultiDirectedGraph<NodeAttributes, EdgeAttributes>;
export type Scene = Pick<Extract<SavedItem, { kind: 'scene' }>, 'nodes' | 'edges'>;

export const mostNodes = 10_000;
const goldenAngle = Math.PI * (3 - Math.sqrt(5));

/** Layout libraries keep node keys in plain objects, where an id such as `__proto__` would be lost. */
export function nodeKey(id: string): string {
  return `n${id}`;
}

/** The part of a graph that the user has drawn. */
export class Neighbourhood {
  readonly graph: DrawnGraph = new MultiDirectedGraph();

  has(id: string): boolean {
    return this.graph.hasNode(nodeKey(id));
  }

  addEntity(node: NodeRef): void {
    this.place(node, { x: 0, y: 0 }, this.graph.order);
  }

  /** False when the drawing is full before all of them are in. */
  addFacts(from: NodeRef, step: StepRef, neighbours: NodeRef[]): boolean {
    this.addEntity(from);
    const centre = this.graph.getNodeAttributes(nodeKey(from.id));
    for (const to of neighbours) {
      if (this.graph.order >= mostNodes && !this.has(to.id)) return false;
      this.place(to, centre, this.graph.degree(nodeKey(from.id)) + 1);
      const named = stepBetween(step, [from, to]);
      if (step.inverse) this.join(to, named, from);
      else this.join(from, named, to);
    }
    return true;
  }

  remove(id: string): void {
    const key = nodeKey(id);
    const attached = this.graph.neighbors(key).filter((other) => other !== key);
    this.graph.dropNode(key);
    for (const other of attached) if (this.graph.degree(other) === 0) this.graph.dropNode(other);
  }

  keepOnly(keeps: (id: string) => boolean): void {
    for (const key of this.graph.filterNodes((_, { id }) => !keeps(id))) this.graph.dropNode(key);
  }

  toScene(): Scene {
    const numbers = new Map(this.graph.nodes().map((key, number) => [key, number]));
    return {
      nodes: this.graph.mapNodes((_, { id, name, kind, x, y }) => ({ id, name, kind, x, y })),
      edges: this.graph.mapEdges((_, { relation, label }, from, to) => ({
        from: numbers.get(from)!,
        to: numbers.get(to)!,
        relation,
        name: label,
      })),
    };
  }

  show({ nodes, edges }: Scene): void {
    this.graph.clear();
    for (const node of nodes) this.place(node, node, 0);
    for (const edge of edges) this.join(nodes[edge.from]!, edge, nodes[edge.to]!);
  }

  private join(head: NodeRef, { relation, name }: Omit<StepRef, 'inverse'>, tail: NodeRef): void {
    const key = JSON.stringify([head.id, relation, tail.id]);
    this.graph.mergeEdgeWithKey(key, nodeKey(head.id), nodeKey(tail.id), { relation, label: name });
  }

  /** New nodes spiral out from their neighbour, which is already close to where the layout will leave them. */
  private place({ id, name, kind }: NodeRef, centre: { x: number; y: number }, rank: number): void {
    if (this.has(id)) return;
    const radius = 6 * Math.sqrt(rank);
    const angle = this.graph.order * goldenAngle;
    const label = nameOf({ name, kind });
    this.graph.addNode(nodeKey(id), {
      id,
      name,
      kind,
      x: centre.x + radius * Math.cos(angle),
      y: centre.y + radius * Math.sin(angle),
      label: label.length > 34 ? `${[...label].slice(0, 32).join('')}…` : label,
    });
  }
}
