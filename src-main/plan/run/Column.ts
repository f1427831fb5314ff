import { type Graph, reverseStep, type Step, targetsOf } from '../../graph/Graph.js';
import type { NodeList } from './nodeLists.js';
import { DatumType, nothing, type Values } from './Values.js';

/** A step that leads from no node to two, laid out like a table's column: a code for each node's one target. */
export class Column {
  private measured?: { amounts: Float64Array; allNumbers: boolean };

  private constructor(
    /** By node; 0 where it has no target. */
    readonly codes: Int32Array,
    /** By code. */
    readonly targets: Int32Array,
    private readonly values: Values,
  ) {}

  /** Null if some node has two targets. */
  static of(graph: Graph, step: Step, allTargets: NodeList, values: Values): Column | null {
    const codes = new Int32Array(graph.nodeCount);
    const targets = new Int32Array(allTargets.length + 1).fill(nothing, 0, 1);
    targets.set(allTargets, 1);
    for (let code = 1; code < targets.length; code++) {
      const holders = targetsOf(graph, targets[code]!, reverseStep(step));
      for (let at = 0; at < holders.length; at++) {
        if (codes[holders[at]!] !== 0) return null;
        codes[holders[at]!] = code;
      }
    }
    return new Column(codes, targets, values);
  }

  targetOf(node: number): number {
    return node === nothing ? nothing : this.targets[this.codes[node]!]!;
  }

  /** Each code's number, if all the targets are numbers. That of code 0 is NaN. */
  numbers(): Float64Array | null {
    const { values, targets } = this;
    this.measured ??= {
      amounts: Float64Array.from(targets, (target) => values.amountOf(target)),
      allNumbers: targets.every((target) => target === nothing || values.typeOf(target) === DatumType.number),
    };
    return this.measured.allNumbers ? this.measured.amounts : null;
  }
}
