import type { NodeRef } from '../api/common.js';
import type { EntitySummary } from '../api/explore.js';
import { type NodeKind, nodeKindNames, type Step } from '../graph/Graph.js';
import { lowerBound, valueAt } from './Column.js';
import { aliasSeparator } from './GraphTables.js';
import type { NameIndex } from './names/buildNameIndex.js';
import { rangeOf } from './names/Postings.js';
import { keyOfBytes } from './names/textKeys.js';
import type { SnapshotColumns } from './snapshot/Snapshot.js';
import { stringAt } from './stringColumn.js';

/** The edges of one node along one step. */
export interface EdgeGroup {
  step: Step;
  start: number;
  end: number;
}

/** Reads a snapshot's nodes by number. */
export class NodeTable {
  readonly index: NameIndex;
  readonly nodeCount: number;

  constructor(protected readonly columns: SnapshotColumns) {
    this.index = columns.index;
    this.nodeCount = columns.kinds.length;
  }

  id(node: number): string {
    return stringAt(this.columns.ids, node);
  }

  name(node: number): string {
    return stringAt(this.columns.names, node);
  }

  aliases(node: number): string[] {
    const joined = stringAt(this.columns.aliases, node);
    return joined === '' ? [] : joined.split(aliasSeparator);
  }

  /** The name, then the aliases. */
  allNames(node: number): string[] {
    return [this.name(node), ...this.aliases(node)];
  }

  kind(node: number): NodeKind {
    return this.columns.kinds.at(node) as NodeKind;
  }

  degree(node: number): number {
    return valueAt(this.columns.offsets, node + 1) - valueAt(this.columns.offsets, node);
  }

  /** The node's edges along one step or, with null, along each that it has. No group is empty. */
  edgeGroups(node: number, only: Step | null): EdgeGroup[] {
    const { offsets, steps } = this.columns;
    const last = valueAt(offsets, node + 1);
    const groups: EdgeGroup[] = [];
    let start = only === null ? valueAt(offsets, node) : lowerBound(steps, only, valueAt(offsets, node), last);
    while (start < last) {
      const step = steps.at(start)!;
      if (only !== null && step !== only) break;
      const end = lowerBound(steps, step + 1, start, last);
      groups.push({ step, start, end });
      start = end;
    }
    return groups;
  }

  targets(start: number, end: number): Uint32Array {
    return this.columns.targets.subarray(start, end);
  }

  /** The first nodes that both groups lead to. The cost is in the smaller group. */
  sharedTargets(one: EdgeGroup, other: EdgeGroup, limit: number): number[] {
    const [few, many] = one.end - one.start <= other.end - other.start ? [one, other] : [other, one];
    const { targets } = this.columns;
    const shared: number[] = [];
    let at = many.start;
    for (const node of this.targets(few.start, few.end)) {
      at = lowerBound(targets, node, at, many.end);
      if (at === many.end || shared.length === limit) break;
      if (valueAt(targets, at) === node) shared.push(node);
    }
    return shared;
  }

  nodeAtRank(rank: number): number {
    return valueAt(this.index.byDegree, rank);
  }

  /** The node with this id, or -1. */
  find(id: string): number {
    const bytes = Buffer.from(id);
    const { start, end } = rangeOf(this.index.ids, keyOfBytes(bytes, 0, bytes.length));
    for (let position = start; position < end; position++) {
      const node = this.index.ids.values.at(position)!;
      if (this.id(node) === id) return node;
    }
    return -1;
  }

  reference(node: number): NodeRef {
    return { id: this.id(node), name: this.name(node), kind: nodeKindNames[this.kind(node)]! };
  }

  node(node: number): EntitySummary {
    const { id, name, kind } = this.reference(node);
    const description = stringAt(this.columns.descriptions, node);
    return { id, name, kind, aliases: this.aliases(node), description, degree: this.degree(node) };
  }
}
