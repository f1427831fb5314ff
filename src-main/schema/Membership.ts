import type { SchemaType } from '../api/schema.js';
import { type Graph, NodeKind, type Step, stepOf } from '../graph/Graph.js';
import { groupEnd } from './edgeGroups.js';

/** Tells the types of a graph's nodes. Nodes with the same types share one numbered set of them; set 0 is empty. */
export class Membership {
  /** Each set's types, by their place in the list that was given, rising. */
  readonly sets: number[][] = [[]];
  private readonly numbers = new Map<string, number>([['', 0]]);
  /** For each set, the set that joining it with another gives. */
  private readonly unions: Map<number, number>[] = [new Map()];
  private readonly byStep = new Map<Step, number>();
  private readonly byClass = new Map<Step, Map<number, number>>();
  /** Whether a step has an entry in either map, which most of a large graph's have not. */
  private readonly tells: Uint8Array;

  constructor(
    private readonly graph: Graph,
    types: readonly Pick<SchemaType, 'members'>[],
  ) {
    const relations = new Map(graph.relations.map(({ id }, relation) => [id, relation]));
    this.tells = new Uint8Array(graph.relations.length * 2);
    const stepFor = (id: string, inverse: boolean): Step[] =>
      relations.has(id) ? [stepOf(relations.get(id)!, inverse)] : [];
    types.forEach(({ members }, type) => {
      const own = this.numberOf([type]);
      const join = (sets: Map<number, number>, key: number): unknown =>
        sets.set(key, this.union(sets.get(key) ?? 0, own));
      if (members.kind === 'inferred') {
        for (const step of members.steps.flatMap(({ relation, inverse }) => stepFor(relation, inverse)))
          join(this.byStep, step);
        return;
      }
      const classes = members.classes.map((id) => graph.find(id)).filter((node) => node >= 0);
      for (const step of members.relations.flatMap((relation) => stepFor(relation, false))) {
        if (!this.byClass.has(step)) this.byClass.set(step, new Map());
        for (const node of classes) join(this.byClass.get(step)!, node);
      }
    });
    for (const step of [...this.byStep.keys(), ...this.byClass.keys()]) this.tells[step] = 1;
  }

  setOf(node: number): number {
    const { graph } = this;
    if (graph.kinds[node] === NodeKind.literal) return 0;
    let set = 0;
    for (let start = graph.offsets[node]!, end; start < graph.offsets[node + 1]!; start = end) {
      end = groupEnd(graph, node, start);
      const step = graph.steps[start]!;
      if (!this.tells[step]) continue;
      set = this.union(set, this.byStep.get(step) ?? 0);
      const classes = this.byClass.get(step);
      if (classes)
        for (let edge = start; edge < end; edge++) set = this.union(set, classes.get(graph.targets[edge]!) ?? 0);
    }
    return set;
  }

  /** The set of every node. */
  allSets(): Uint32Array {
    const sets = new Uint32Array(this.graph.nodeCount);
    if (this.sets.length > 1) for (let node = 0; node < sets.length; node++) sets[node] = this.setOf(node);
    return sets;
  }

  private union(first: number, second: number): number {
    if (first === 0 || first === second) return second;
    if (second === 0) return first;
    let union = this.unions[first]!.get(second);
    if (union === undefined) {
      union = this.numberOf([...new Set([...this.sets[first]!, ...this.sets[second]!])].sort((a, b) => a - b));
      this.unions[first]!.set(second, union);
    }
    return union;
  }

  private numberOf(types: number[]): number {
    const key = types.join();
    if (!this.numbers.has(key)) {
      this.numbers.set(key, this.sets.push(types) - 1);
      this.unions.push(new Map());
    }
    return this.numbers.get(key)!;
  }
}
