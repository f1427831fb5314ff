import type { SchemaType } from '../api/schema.js';
import { type Graph, NodeKind, type Step, stepOf } from '../graph/Graph.js';
import { groupEnd } from './edgeGroups.js';

/** The number of each node's set. It is read at random, so the smaller the faster. */
export type NodeSets = Uint8Array | Uint32Array;

const fewSets = 256;

/** Tells the types of a graph's nodes. Nodes with the same types share one numbered set of them; set 0 is empty. */
export class Membership {
  /** Each set's types, by their place in the list that was given, rising. */
  readonly sets: number[][] = [[]];
  private readonly numbers = new Map<string, number>([['', 0]]);
  /** The set that joining two gives: in a table for the first sets, which are all that most graphs have. */
  private readonly firstUnions = new Uint32Array(fewSets * fewSets);
  private readonly otherUnions = new Map<number, number>();
  private readonly byStep: Uint32Array;
  /** For each step that gives classes, the set of each class. */
  private readonly byClass: (Map<number, number> | null)[];

  constructor(
    private readonly graph: Graph,
    types: readonly Pick<SchemaType, 'members'>[],
  ) {
    const relations = new Map(graph.relations.map(({ id }, relation) => [id, relation]));
    this.byStep = new Uint32Array(graph.relations.length * 2);
    this.byClass = Array.from(this.byStep, () => null);
    const stepFor = (id: string, inverse: boolean): Step[] =>
      relations.has(id) ? [stepOf(relations.get(id)!, inverse)] : [];
    types.forEach(({ members }, type) => {
      const own = this.numberOf([type]);
      if (members.kind === 'inferred') {
        for (const step of members.steps.flatMap(({ relation, inverse }) => stepFor(relation, inverse)))
          this.byStep[step] = this.union(this.byStep[step]!, own);
        return;
      }
      const classes = members.classes.map((id) => graph.find(id)).filter((node) => node >= 0);
      for (const step of members.relations.flatMap((relation) => stepFor(relation, false))) {
        const sets = (this.byClass[step] ??= new Map());
        for (const node of classes) sets.set(node, this.union(sets.get(node) ?? 0, own));
      }
    });
  }

  setOf(node: number): number {
    const { graph, byStep } = this;
    if (graph.kinds[node] === NodeKind.literal) return 0;
    let set = 0;
    for (let start = graph.offsets[node]!, last = graph.offsets[node + 1]!, end; start < last; start = end) {
      end = groupEnd(graph, node, start);
      const step = graph.steps[start]!;
      set = this.union(set, byStep[step] ?? 0);
      const classes = this.byClass[step];
      if (classes)
        for (let edge = start; edge < end; edge++) set = this.union(set, classes.get(graph.targets[edge]!) ?? 0);
    }
    return set;
  }

  allSets(): NodeSets {
    let sets: NodeSets = new Uint8Array(this.graph.nodeCount);
    for (let node = 0, most = fewSets - 1; node < sets.length; node++) {
      const set = this.setOf(node);
      if (set > most) [sets, most] = [Uint32Array.from(sets), Infinity];
      sets[node] = set;
    }
    return sets;
  }

  private union(first: number, second: number): number {
    if (first === 0 || first === second) return second;
    if (second === 0) return first;
    if (first < fewSets && second < fewSets)
      return (this.firstUnions[first * fewSets + second] ||= this.join(first, second));
    const key = first * 2 ** 26 + second;
    if (!this.otherUnions.has(key)) this.otherUnions.set(key, this.join(first, second));
    return this.otherUnions.get(key)!;
  }

  private join(first: number, second: number): number {
    return this.numberOf([...new Set([...this.sets[first]!, ...this.sets[second]!])].sort((a, b) => a - b));
  }

  private numberOf(types: number[]): number {
    const key = types.join();
    if (!this.numbers.has(key)) this.numbers.set(key, this.sets.push(types) - 1);
    return this.numbers.get(key)!;
  }
}
