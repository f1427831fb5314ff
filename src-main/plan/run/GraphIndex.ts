import { FragError } from '../../api/FragError.js';
import type { Schema, SchemaType } from '../../api/schema.js';
import { type Graph, NodeKind, reverseStep, type Step, stepOf, targetsOf } from '../../graph/Graph.js';
import { hasStep } from '../../schema/edgeGroups.js';
import { memoize, memoizeFor } from '../../text/memoize.js';
import { Column } from './Column.js';
import { includes, type NodeList, union } from './nodeLists.js';
import { ValueIndex } from './ValueIndex.js';
import { Values } from './Values.js';

/** The room for columns. When it is full they are all dropped, and built again as they are needed. */
const columnBytes = 160e6;

/** What runs on one graph share. Each part is built when a plan first needs it. */
export class GraphIndex {
  static readonly of = memoizeFor((graph: Graph) => new GraphIndex(graph));

  readonly values: Values;
  private readonly relationNumbers = new Map<string, number>();
  private readonly typesOf = memoizeFor((schema: Schema) => new Map(schema.types.map((type) => [type.id, type])));
  private readonly membersOf = memoizeFor((type: SchemaType) => new Members(type, this));
  private allThings?: NodeList;
  private allNames?: ValueIndex;

  private constructor(readonly graph: Graph) {
    this.values = new Values(graph);
    this.column = memoize(Math.max(8, columnBytes / (4 * graph.nodeCount)), (step: Step) =>
      step < 0 ? null : Column.of(graph, step, this.holders(reverseStep(step)), this.values),
    );
    graph.relations.forEach(({ id }, index) => this.relationNumbers.set(id, index));
  }

  readonly find = memoize(10_000, (id: string) => this.graph.find(id));

  /** The nodes from which a step leads. */
  readonly holders = memoize(2000, (step: Step): NodeList =>
    this.nodesWhere((node) => hasStep(this.graph, node, step)),
  );

  /** The values that a step leads to. */
  readonly valuesOf = memoize(2000, (step: Step) => new ValueIndex(this.holders(reverseStep(step)), this.values));

  /** Null where the step leads from some node to two. */
  readonly column: (step: Step) => Column | null;

  /** -1 for a relation that the graph lacks. No edge has that step. */
  step(relation: string, inverse: boolean): Step {
    const index = this.relationNumbers.get(relation);
    return index === undefined ? -1 : stepOf(index, inverse);
  }

  members(schema: Schema, typeId: string): Members {
    const type = this.typesOf(schema).get(typeId);
    if (!type) throw new FragError('invalid-input', `The graph has no type "${typeId}".`);
    return this.membersOf(type);
  }

  things(): NodeList {
    return (this.allThings ??= this.nodesWhere((node) => this.graph.kinds[node] !== NodeKind.literal));
  }

  names(): ValueIndex {
    return (this.allNames ??= new ValueIndex(this.things(), this.values));
  }

  private nodesWhere(test: (node: number) => boolean): NodeList {
    const nodes = new Uint32Array(this.graph.nodeCount);
    let size = 0;
    for (let node = 0; node < nodes.length; node++) if (test(node)) nodes[size++] = node;
    return nodes.slice(0, size);
  }
}

/** The things of one type. */
export class Members {
  private readonly steps: Step[];
  /** Null where the steps alone make a member. */
  private readonly classes: NodeList | null;
  private listed?: NodeList;
  private named?: ValueIndex;
  private bits?: Int32Array;
  private tests = 0;

  constructor(
    readonly type: SchemaType,
    private readonly index: GraphIndex,
  ) {
    const { members } = type;
    const declared = members.kind === 'declared';
    const steps = declared
      ? members.relations.map((relation) => index.step(relation, false))
      : members.steps.map(({ relation, inverse }) => index.step(relation, inverse));
    this.steps = steps.filter((step) => step >= 0);
    this.classes = declared
      ? Uint32Array.from(members.classes.map(index.find).filter((node) => node >= 0)).sort()
      : null;
  }

  list(): NodeList {
    const { classes, index } = this;
    const { graph } = index;
    return (this.listed ??= classes
      ? union(this.steps.flatMap((step) => Array.from(classes, (node) => targetsOf(graph, node, reverseStep(step)))))
      : union(this.steps.map(index.holders)).filter((node) => graph.kinds[node] !== NodeKind.literal));
  }

  names(): ValueIndex {
    return (this.named ??= new ValueIndex(this.list(), this.index.values));
  }

  has(node: number): boolean {
    if (this.bits) return (this.bits[node >>> 5]! & (1 << node)) !== 0;
    // A question about one entity must not pay for listing a large type.
    if (++this.tests > this.type.count / 16) this.markMembers();
    const { classes, index } = this;
    const { graph } = index;
    if (!classes)
      return graph.kinds[node] !== NodeKind.literal && this.steps.some((step) => hasStep(graph, node, step));
    return this.steps.some((step) => targetsOf(graph, node, step).some((target) => includes(classes, target)));
  }

  private markMembers(): void {
    const bits = new Int32Array((this.index.graph.nodeCount >>> 5) + 1);
    for (const node of this.list()) bits[node >>> 5]! |= 1 << node;
    this.bits = bits;
  }
}
