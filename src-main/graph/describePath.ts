import type { NodeRef, Path, StepRef } from '../api/common.js';
import { memoize } from '../text/memoize.js';
import { type Graph, isInverse, nodeKindNames, type NodePath, type Relation, relationOf, type Step } from './Graph.js';

export function describeNode(graph: Graph, node: number): NodeRef {
  return { id: graph.id(node), name: graph.name(node), kind: nodeKindNames[graph.kinds[node]!]! };
}

export function describeStep(relations: readonly Relation[], step: Step): StepRef {
  const { id, name } = relations[relationOf(step)]!;
  return { relation: id, name, inverse: isInverse(step) };
}

export function arrowText(step: StepRef): string {
  return step.inverse ? `←${step.name}—` : `—${step.name}→`;
}

export function pathOf(nodes: NodeRef[], steps: StepRef[]): Path {
  const parts = nodes.map((node, index) => {
    const name = node.kind === 'nameless' ? '•' : node.name;
    return index === 0 ? name : `${arrowText(steps[index - 1]!)} ${name}`;
  });
  return { nodes, steps, text: parts.join(' ') };
}

/** Paths that it describes share their nodes and steps, which then cross between threads only once. */
export function pathDescriber(graph: Graph): (path: NodePath) => Path {
  const nodeAt = memoize(Infinity, (node: number) => describeNode(graph, node));
  const stepAt = memoize(Infinity, (step: Step) => describeStep(graph.relations, step));
  return ({ nodes, steps }) => pathOf(nodes.map(nodeAt), steps.map(stepAt));
}
