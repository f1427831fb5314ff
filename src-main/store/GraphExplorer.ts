import type { StepKey } from '../api/common.js';
import type { EdgeProperties, EntitySummary, FactGroup } from '../api/explore.js';
import { FragError } from '../api/FragError.js';
import type { SourceFile } from '../api/graphs.js';
import { describeStep } from '../graph/describePath.js';
import { parseEndRelation } from '../graph/edgeNodes.js';
import { isInverse, type Relation, relationOf, type Step, stepOf } from '../graph/Graph.js';
import { edgePropertyReader } from './edgeProperties.js';
import { resolveName } from './names/resolveName.js';
import { type EdgeGroup, NodeTable } from './NodeTable.js';
import type { Snapshot } from './snapshot/Snapshot.js';

/** Lists a graph's facts, along every relation, searched or not. */
export class GraphExplorer extends NodeTable {
  readonly relations: readonly Relation[];
  private readonly files: readonly SourceFile[];
  /** The steps from a node to the nodes of its edges, which show as properties of those edges. */
  private readonly stepsToEdges: Set<Step>;

  constructor({ columns, contents }: Snapshot) {
    super(columns);
    this.relations = contents.relations;
    this.files = contents.files;
    this.stepsToEdges = new Set(
      this.relations.flatMap(({ id }, relation) => (parseEndRelation(id) ? [stepOf(relation, true)] : [])),
    );
  }

  /** An edge counts once, though it has a node as well. */
  override degree(node: number): number {
    if (this.stepsToEdges.size === 0) return super.degree(node);
    return this.factGroups(node).reduce((sum, { start, end }) => sum + end - start, 0);
  }

  /** The first neighbours along each of an entity's steps. */
  facts(idOrName: string, perRelation: number): { entity: EntitySummary; facts: FactGroup[] } {
    const node = this.requireNode(idOrName);
    const facts = this.factGroups(node).map((group) => this.page(node, group, 0, perRelation));
    return { entity: this.node(node), facts };
  }

  neighbours(idOrName: string, step: StepKey, offset: number, limit: number): FactGroup {
    const node = this.requireNode(idOrName);
    const relation = this.relations.findIndex(({ id }) => id === step.relation);
    if (relation < 0) throw new FragError('not-found', `This graph has no relation "${step.relation}".`);
    const wanted = stepOf(relation, step.inverse);
    return this.page(node, this.edgeGroups(node, wanted)[0] ?? { step: wanted, start: 0, end: 0 }, offset, limit);
  }

  /** The properties of each edge that states a fact; none for a fact that the graph no longer has. */
  edgesOf({ head, relation, tail }: { head: string; relation: string; tail: string }): EdgeProperties[] {
    const at = this.relations.findIndex(({ id }) => id === relation);
    const edgesBetween = at < 0 ? null : edgePropertyReader(this, this.relations, at);
    if (!edgesBetween) return [];
    const [from, to] = [head, tail].map((id) => resolveName(this, id)[0]);
    return from === undefined || to === undefined ? [] : edgesBetween(from, to);
  }

  /** Every triple, as node and relation numbers, grouped by head. */
  *triples(): Generator<[head: number, relation: number, tail: number]> {
    const { offsets, steps, targets } = this.columns;
    for (let node = 0, edge = 0; node < this.nodeCount; node++) {
      for (const end = offsets.at(node + 1)!; edge < end; edge++) {
        const step = steps.at(edge)!;
        if (!isInverse(step)) yield [node, relationOf(step), targets.at(edge)!];
      }
    }
  }

  private requireNode(idOrName: string): number {
    const [node] = resolveName(this, idOrName);
    if (node === undefined) throw new FragError('not-found', `This graph has no entity "${idOrName}".`);
    return node;
  }

  private factGroups(node: number): EdgeGroup[] {
    return this.edgeGroups(node, null).filter(({ step }) => !this.stepsToEdges.has(step));
  }

  private page(node: number, { step, start, end }: EdgeGroup, offset: number, limit: number): FactGroup {
    const { targets, edgeFiles } = this.columns;
    const total = end - start;
    const edgesBetween = this.stepsToEdges.size > 0 ? edgePropertyReader(this, this.relations, relationOf(step)) : null;
    const neighbours = Array.from({ length: Math.max(0, Math.min(limit, total - offset)) }, (_, place) => {
      const edge = start + offset + place;
      const target = targets.at(edge)!;
      const file = this.files[edgeFiles.length === 0 ? 0 : edgeFiles.at(edge)!];
      const edges = (isInverse(step) ? edgesBetween?.(target, node) : edgesBetween?.(node, target)) ?? [];
      const neighbour = { ...this.reference(target), degree: this.degree(target), file: file?.name ?? null };
      return edges.length === 0 ? neighbour : { ...neighbour, edges };
    });
    return { step: describeStep(this.relations, step), total, neighbours };
  }
}
