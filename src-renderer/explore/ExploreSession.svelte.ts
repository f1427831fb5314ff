import type { CallOutput, EntitySummary, FactGroup, NodeRef, StepRef } from '../api.js';
import { call } from '../host/client.js';
import { formatCount } from '../lib/format.js';
import { Task } from '../lib/Task.svelte.js';
import { stepId } from '../paths/stepText.js';
import { mostNodes, Neighbourhood } from './Neighbourhood.js';

export const factsPerPage = 8;
/** About this many neighbours are drawn on a visit, shared among the relations. */
const firstNeighbours = 30;

export class ExploreSession {
  mode = $state<'neighbours' | 'paths'>('neighbours');
  current = $state.raw<CallOutput<'entities.facts'> | null>(null);
  /** The entities read before this one, oldest first. */
  trail = $state.raw<string[]>([]);
  from = $state.raw<EntitySummary | null>(null);
  to = $state.raw<EntitySummary | null>(null);
  maxHops = $state(4);
  /** Rises whenever the drawing changes, since graphology's objects are not reactive. */
  version = $state(0);
  /** The version whose layout has come to rest. */
  settledVersion = $state(0);
  readonly drawn = new Neighbourhood();
  readonly task = new Task();
  /** How far into each entity's relation the drawing has got. */
  #drawnUpTo: Record<string, number> = {};

  constructor(readonly graph: string) {}

  get size(): { nodes: number; edges: number } {
    void this.version;
    return { nodes: this.drawn.graph.order, edges: this.drawn.graph.size };
  }

  /** Shows an entity's facts. */
  async read(id: string): Promise<boolean> {
    const input = { graph: this.graph, entity: id, perRelation: factsPerPage };
    const found = await this.task.run(({ signal }) => call('entities.facts', input, { signal }));
    if (!found) return false;
    if (this.current && this.current.entity.id !== id) this.trail = [...this.trail, this.current.entity.id];
    this.current = found;
    return true;
  }

  /** Shows an entity's facts, and draws a few of each kind. */
  async visit(id: string): Promise<void> {
    this.mode = 'neighbours';
    if (!(await this.read(id))) return;
    const { entity, facts } = this.current!;
    // Plain values are easier to read in the list.
    const links = facts.filter(({ neighbours }) => neighbours[0]?.kind !== 'literal').slice(0, firstNeighbours);
    this.drawn.addEntity(entity);
    for (const { step, neighbours } of links) {
      this.#draw(entity, step, neighbours.slice(0, Math.ceil(firstNeighbours / links.length)), 0);
    }
    this.version++;
  }

  async follow(step: StepRef, neighbour: NodeRef): Promise<void> {
    this.drawn.addFacts(this.current!.entity, step, [neighbour]);
    this.version++;
    await this.visit(neighbour.id);
  }

  async back(): Promise<void> {
    const earlier = this.trail.slice(0, -1);
    if (await this.read(this.trail.at(-1)!)) this.trail = earlier;
  }

  undrawn({ step, total }: FactGroup): number {
    void this.version;
    return total - (this.#drawnUpTo[progressKey(this.current!.entity, step)] ?? 0);
  }

  /** Draws the next neighbours along one relation of the current entity. */
  async expand({ step }: FactGroup, limit: number): Promise<void> {
    const { entity } = this.current!;
    const offset = this.#drawnUpTo[progressKey(entity, step)] ?? 0;
    const { neighbours } = await call('entities.neighbours', {
      graph: this.graph,
      entity: entity.id,
      step,
      offset,
      limit,
    });
    const fitted = this.#draw(entity, step, neighbours, offset);
    this.version++;
    if (!fitted) throw new Error(`The drawing holds at most ${formatCount(mostNodes)} nodes. Clear it to draw more.`);
  }

  hide(id: string): void {
    this.drawn.remove(id);
    this.#drawnUpTo = {};
    this.version++;
  }

  clear(): void {
    this.drawn.graph.clear();
    this.#drawnUpTo = {};
    this.current = null;
    this.trail = [];
    this.version++;
  }

  #draw(entity: NodeRef, step: StepRef, neighbours: NodeRef[], offset: number): boolean {
    const key = progressKey(entity, step);
    const fitted = this.drawn.addFacts(entity, step, neighbours);
    if (fitted) this.#drawnUpTo[key] = Math.max(this.#drawnUpTo[key] ?? 0, offset + neighbours.length);
    return fitted;
  }
}

function progressKey(entity: NodeRef, step: StepRef): string {
  return JSON.stringify([entity.id, stepId(step)]);
}
