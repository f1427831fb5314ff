import { type Adjacency, firstEdge, type Step } from '../graph/Graph.js';

const shortRun = 8;

/** Where the edges that share the step of edge `start` end. A hub's are skipped by a search. */
export function groupEnd(graph: Adjacency, node: number, start: number): number {
  const { steps } = graph;
  const last = graph.offsets[node + 1]!;
  const step = steps[start]!;
  let end = start + 1;
  while (end < last && steps[end] === step) if (++end - start > shortRun) return firstEdge(graph, node, step + 1);
  return end;
}

/** The different steps that lead from a node. */
export function stepsFrom(graph: Adjacency, node: number): Step[] {
  const steps: Step[] = [];
  for (let edge = graph.offsets[node]!; edge < graph.offsets[node + 1]!; edge = groupEnd(graph, node, edge))
    steps.push(graph.steps[edge]!);
  return steps;
}

export function hasStep(graph: Adjacency, node: number, step: Step): boolean {
  const edge = firstEdge(graph, node, step);
  return edge < graph.offsets[node + 1]! && graph.steps[edge] === step;
}
