import type { NodeRef, Path, StepRef } from '../api/common.js';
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

export function describePath(graph: Graph, path: NodePath): Path {
  return pathOf(
    path.nodes.map((node) => describeNode(graph, node)),
    path.steps.map((step) => describeStep(graph.relations, step)),
  );
}
