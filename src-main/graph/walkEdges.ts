import { parseEndRelation } from './edgeNodes.js';
import { type Adjacency, degreeOf, firstEdge, type Relation, relationOf, type Step } from './Graph.js';
import type { Cancellation } from './GraphSource.js';

export type StepFilter = (step: Step) => boolean;

export interface WalkOptions {
  /** The steps that may be taken. Default: all. */
  searched?: StepFilter;
  cancellation?: Cancellation;
}

/** For paths. One through an edge's node would only repeat the edge. */
export function searchedSteps(relations: readonly Relation[]): StepFilter {
  const known: boolean[] = [];
  return (step) => {
    const relation = relationOf(step);
    return (known[relation] ??= relations[relation]!.searched && parseEndRelation(relations[relation]!.id) === null);
  };
}

/** Visits each run of a node's edges that share a step. The cost is in the number of runs, however long they are. */
export function forEachRun(
  graph: Adjacency,
  node: number,
  searched: StepFilter | undefined,
  visit: (step: Step, start: number, end: number) => void,
): void {
  const { steps, offsets } = graph;
  const last = offsets[node + 1]!;
  for (let start = offsets[node]!, end = start; start < last; start = end) {
    const step = steps[start]!;
    if (start + 16 < last && steps[start + 16] === step) end = firstEdge(graph, node, step + 1);
    else while (end < last && steps[end] === step) end++;
    if (!searched || searched(step)) visit(step, start, end);
  }
}

export function searchedDegree(graph: Adjacency, node: number, searched: StepFilter | undefined): number {
  if (!searched) return degreeOf(graph, node);
  let degree = 0;
  forEachRun(graph, node, searched, (_, start, end) => (degree += end - start));
  return degree;
}

/** The largest cap, and at least 1, under which the sizes sum to no more than the budget: only the largest are cut. */
export function fairCap(sizes: ArrayLike<number>, budget: number): number {
  const fits = (cap: number): boolean => {
    let sum = 0;
    for (let at = 0; at < sizes.length; at++) sum += Math.min(sizes[at]!, cap);
    return sum <= budget;
  };
  if (fits(Infinity)) return Infinity;
  let low = 1;
  let high = Math.floor(budget);
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Visits at most `quota` of a node's edges, shared fairly among its steps and spread evenly within each. */
export function sampleEdges(
  graph: Adjacency,
  node: number,
  quota: number,
  searched: StepFilter | undefined,
  visit: (step: Step, target: number) => void,
): void {
  let cap = Infinity;
  if (degreeOf(graph, node) > quota) {
    const runs: number[] = [];
    forEachRun(graph, node, searched, (_, start, end) => runs.push(end - start));
    cap = fairCap(runs, quota);
  }
  let left = quota;
  forEachRun(graph, node, searched, (step, start, end) => {
    const taken = Math.min(end - start, cap, left);
    const stride = (end - start) / taken;
    for (let nth = 0; nth < taken; nth++) visit(step, graph.targets[start + Math.floor(nth * stride)]!);
    left -= taken;
  });
}

/** Walks a search's levels within one budget of edges. When a level does not fit, its hubs give way first. */
export class LevelWalker {
  /** Whether any edge was left out. */
  cut = false;

  constructor(
    private readonly graph: Adjacency,
    private budget: number,
    private readonly options: WalkOptions,
  ) {}

  /** `visit` gets the position in `frontier` of each edge's source. */
  walk(frontier: readonly number[], isLast: boolean, visit: (at: number, step: Step, target: number) => void): void {
    const { graph, options } = this;
    const degrees = frontier.map((node) => searchedDegree(graph, node, options.searched));
    let cap = Infinity;
    if (degrees.reduce((sum, degree) => sum + degree, 0) > this.budget) {
      this.cut = true;
      // Each node found now needs a few edges later: its way back, and some onward.
      cap = fairCap(degrees, isLast ? this.budget : this.budget / 4);
    }
    for (let at = 0; at < frontier.length && this.budget > 0; at++) {
      if (at % 1024 === 0) options.cancellation?.throwIfAborted();
      sampleEdges(graph, frontier[at]!, Math.min(cap, this.budget), options.searched, (step, target) => {
        this.budget--;
        visit(at, step, target);
      });
    }
  }
}
