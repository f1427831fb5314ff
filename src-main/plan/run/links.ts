import type { Link } from '../../api/plan.js';
import { NodeKind, type Step, targetsOf } from '../../graph/Graph.js';
import { type NodeList, union } from './nodeLists.js';
import type { Run } from './Scope.js';

/** The steps of a link, from the earlier node or, `backwards`, to it. */
export function stepsOf(link: Link, backwards: boolean, { index }: Run): Step[] {
  const steps: Step[] = [];
  for (const relation of link.relations) {
    const step = index.step(relation, (link.direction === 'in') !== backwards);
    if (step >= 0) steps.push(step);
    if (step >= 0 && link.direction === 'either') steps.push(step ^ 1);
  }
  return steps;
}

/** Gives the nodes that a link leads to from one node. */
export function compileLink(link: Link, backwards: boolean, run: Run): (node: number) => NodeList {
  const { graph } = run;
  const steps = stepsOf(link, backwards, run);
  if (link.repeat) {
    let last = -1;
    let reached: NodeList;
    return (node) => {
      if (node !== last) reached = Uint32Array.from(reach(node, steps, link.repeat === 'any', run).keys()).sort();
      last = node;
      return reached;
    };
  }
  if (steps.length === 1) return (node) => targetsOf(graph, node, steps[0]!);
  return (node) => union(steps.map((step) => targetsOf(graph, node, step)));
}

/** Each node that repeating the steps reaches, with the node before it on a shortest way. No way goes through a value. */
export function reach(start: number, steps: Step[], withStart: boolean, { graph, budget }: Run): Map<number, number> {
  const before = new Map<number, number>(withStart ? [[start, -1]] : []);
  const queue = [start];
  for (const node of queue) {
    for (const step of steps) {
      const targets = targetsOf(graph, node, step);
      budget.spend(targets.length);
      for (const target of targets) {
        if (before.has(target)) continue;
        before.set(target, node);
        if (target !== start && graph.kinds[target] !== NodeKind.literal) queue.push(target);
      }
    }
  }
  return before;
}
