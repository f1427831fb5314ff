import type { CallInput, CallOutput, EntitySummary, FactGroup, NodeRef, StepRef } from '../api.js';
import { call } from '../host/client.js';
import { formatCount } from '../lib/format.js';
import { Task } from '../lib/Task.svelte.js';
import { stepId } from '../paths/stepText.js';
import { mostNodes, Neighbourhood, nodeKey, type Scene } from './Neighbourhood.js';
import { type LegendEntry, TypeColours } from './TypeColours.js';

/** How a hub's neighbours are filtered and sorted. */
export type Sifting = Pick<CallInput<'entities.neighbours'>, 'search' | 'order'>;

export const factsPerPage = 8;
/** About this many neighbours are drawn on a visit, shared among the relations. */
const firstNeighbours = 30;
const mostUndone = 30;
const typedAtOnce = 5000;

export class ExploreSession {
  mode = $state<'neighbours' | 'paths'>('neighbours');
  current = $state.raw<CallOutput<'entities.facts'> | null>(null);
  /** The entities read before this one, oldest first. */
  trail = $state.raw<string[]>([]);
  from = $state.raw<EntitySummary | null>(null);
  to = $state.raw<EntitySummary | null>(null);
  maxHops = $state(4);
  /** The relations that paths may not use. */
  without = $state.raw<StepRef[]>([]);
  /** Rises whenever the drawing changes, since graphology's objects are not reactive. */
  version = $state(0);
  /** The version whose layout has come to rest. */
  settledVersion = $state(0);
  legend = $state.raw<LegendEntry[]>([]);
  readonly drawn = new Neighbourhood();
  readonly colours = new TypeColours();
  readonly task = new Task();
  /** How far into each entity's relation the drawing has got. */
  #drawnUpTo: Record<string, number> = {};
  #schema: Promise<CallOutput<'schema.get'>> | undefined;
  #earlier = $state.raw<Scene[]>([]);

  constructor(readonly graph: string) {}

  get size(): { nodes: number; edges: number } {
    void this.version;
    return { nodes: this.drawn.graph.order, edges: this.drawn.graph.size };
  }

  get canUndo(): boolean {
    return this.#earlier.length > 0;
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

  /** Shows an entity's facts, and draws a few of each kind. `step` leads to it from the entity that is shown. */
  async visit(id: string, step?: StepRef): Promise<void> {
    this.mode = 'neighbours';
    const from = this.current?.entity;
    if (!(await this.read(id))) return;
    const { entity, facts } = this.current!;
    // Plain values are easier to read in the list.
    const links = facts.filter(({ neighbours }) => neighbours[0]?.kind !== 'literal').slice(0, firstNeighbours);
    this.#change(() => {
      if (from && step) this.drawn.addFacts(from, step, [entity]);
      this.drawn.addEntity(entity);
      for (const link of links) {
        const neighbours = link.neighbours.slice(0, Math.ceil(firstNeighbours / links.length));
        this.#draw(entity, link.step, {}, neighbours, 0);
      }
    });
  }

  async back(): Promise<void> {
    const earlier = this.trail.slice(0, -1);
    if (await this.read(this.trail.at(-1)!)) this.trail = earlier;
  }

  undrawn({ step, total }: FactGroup, sifting: Sifting): number {
    void this.version;
    return total - (this.#drawnUpTo[progressKey(this.current!.entity, step, sifting)] ?? 0);
  }

  /** Draws the next neighbours along one relation of the current entity. */
  async expand(step: StepRef, sifting: Sifting, limit: number): Promise<void> {
    const { entity } = this.current!;
    const offset = this.#drawnUpTo[progressKey(entity, step, sifting)] ?? 0;
    const input = { graph: this.graph, entity: entity.id, step, offset, limit, ...sifting };
    const { neighbours } = await call('entities.neighbours', input);
    if (this.#change(() => this.#draw(entity, step, sifting, neighbours, offset))) return;
    throw new Error(`The drawing holds at most ${formatCount(mostNodes)} nodes. Clear it to draw more.`);
  }

  hide(id: string): void {
    this.#takeOut(() => this.drawn.remove(id));
  }

  hideAll(ids: string[]): void {
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it never changes
    const hidden = new Set(ids);
    this.#takeOut(() => this.drawn.keepOnly((id) => !hidden.has(id)));
  }

  keepAround(id: string): void {
    const isNear = (other: string): boolean =>
      other === id || this.drawn.graph.areNeighbors(nodeKey(id), nodeKey(other));
    this.#takeOut(() => this.drawn.keepOnly(isNear));
  }

  clear(): void {
    this.#takeOut(() => this.drawn.graph.clear());
    this.current = null;
    this.trail = [];
  }

  /** Its nodes stay where they were saved. */
  open(scene: Scene): void {
    this.mode = 'neighbours';
    this.#takeOut(() => this.drawn.show(scene));
    this.settledVersion = this.version;
  }

  undo(): void {
    const [last, ...rest] = this.#earlier;
    if (!last) return;
    this.open(last);
    this.#earlier = rest;
  }

  #takeOut(change: () => void): void {
    this.#drawnUpTo = {};
    this.#change(change);
  }

  #change<Result>(change: () => Result): Result {
    this.#earlier = [this.drawn.toScene(), ...this.#earlier].slice(0, mostUndone);
    const result = change();
    this.version++;
    void this.#colour();
    return result;
  }

  /** A drawing whose types cannot be had is still of use, in grey. */
  async #colour(): Promise<void> {
    const nodes = (): NodeRef[] => this.drawn.graph.mapNodes((_, node) => node);
    const entities = nodes().flatMap(({ id, kind }) => (kind === 'literal' || this.colours.knows(id) ? [] : [id]));
    try {
      for (let at = 0; at < entities.length; at += typedAtOnce) {
        const batch = entities.slice(at, at + typedAtOnce);
        const { types } = await (this.#schema ??= call('schema.get', { graph: this.graph }));
        const found = await call('schema.typesOf', { graph: this.graph, entities: batch });
        found.forEach(([type], index) =>
          this.colours.learn(batch[index]!, types.find(({ id }) => id === type)?.name ?? null),
        );
      }
    } catch {
      this.#schema = undefined;
    }
    this.legend = this.colours.legend(nodes());
  }

  #draw(entity: NodeRef, step: StepRef, sifting: Sifting, neighbours: NodeRef[], offset: number): boolean {
    const key = progressKey(entity, step, sifting);
    const fitted = this.drawn.addFacts(entity, step, neighbours);
    if (fitted) this.#drawnUpTo[key] = Math.max(this.#drawnUpTo[key] ?? 0, offset + neighbours.length);
    return fitted;
  }
}

function progressKey(entity: NodeRef, step: StepRef, { search = '', order }: Sifting): string {
  return JSON.stringify([entity.id, stepId(step), search, order]);
}
