import { firstEdge, type Graph, isInverse, NodeKind, relationOf, reverseStep, type Step } from '../../graph/Graph.js';
import { isSymmetric } from './isSymmetric.js';
import type { StepMove } from './Move.js';
import { keepNodes, type NodeSet, sampleNodes } from './nodeSets.js';
import { canLeave, type Level, targetsIn, withoutOrigin } from './walk.js';

export interface StepLevel extends Level {
  move: StepMove;
  previous: Level;
  /** The share of the previous level's nodes that have this step. */
  share: number;
  /** How many targets each of those has. */
  fanOut: number;
  /** False when only a sample was followed. */
  complete: boolean;
}

interface Group {
  ranges: number[];
  edges: number;
  complete: boolean;
}

function groupEdges(graph: Graph, level: Level, sampleSize: number): { groups: Map<Step, Group>; sampled: number } {
  const sample = sampleNodes(level.nodes, sampleSize);
  // One node's targets are a view, which costs nothing however many they are.
  const mostTargets = sample.length === 1 ? Infinity : Math.ceil((sampleSize * 3) / sample.length);
  const groups = new Map<Step, Group>();
  for (const node of sample) {
    if (!canLeave(graph, level, node)) continue;
    const last = graph.offsets[node + 1]!;
    for (let start = graph.offsets[node]!; start < last;) {
      const step = graph.steps[start]!;
      const end = start + 1 === last || graph.steps[start + 1] !== step ? start + 1 : firstEdge(graph, node, step + 1);
      const key = isInverse(step) && isSymmetric(graph.relations[relationOf(step)]!) ? reverseStep(step) : step;
      let group = groups.get(key);
      if (!group) groups.set(key, (group = { ranges: [], edges: 0, complete: sample === level.nodes }));
      group.ranges.push(start, Math.min(end, start + mostTargets));
      group.edges += end - start;
      group.complete &&= end - start <= mostTargets;
      start = end;
    }
  }
  return { groups, sampled: sample.length };
}

/** The named nodes, then the nameless. A long set is judged by a sample, and sorted out when it is followed. */
function byKind({ kinds }: Graph, targets: NodeSet): [NodeSet | null, NodeSet | null] {
  const sample = sampleNodes(targets, 2000);
  let nameless = 0;
  for (let index = 0; index < sample.length; index++) if (kinds[sample[index]!] === NodeKind.nameless) nameless++;
  if (nameless === 0) return [sample.length > 0 ? targets : null, null];
  if (nameless === sample.length) return [null, targets];
  return [
    keepNodes(targets, (node) => kinds[node] !== NodeKind.nameless),
    keepNodes(targets, (node) => kinds[node] === NodeKind.nameless),
  ];
}

/** Every step that leads on from a level, each with a bounded sample of where it leads. */
export function nextLevels(graph: Graph, level: Level, sampleSize: number): StepLevel[] {
  const { groups, sampled } = groupEdges(graph, level, sampleSize);
  const arrival = level.move?.kind === 'step' && level.move.nameless ? level.move.step : null;
  const levels: StepLevel[] = [];
  for (const [step, { ranges, edges, complete }] of groups) {
    const relation = graph.relations[relationOf(step)]!;
    if (!relation.searched) continue;
    const bothWays = isSymmetric(relation);
    const sources = Math.min(sampled, ranges.length / 2);
    // Back out of a nameless node the way that we came, with no one else there.
    if (arrival !== null && step === reverseStep(arrival) && edges === sources) continue;
    const targets = withoutOrigin(level, { step, bothWays }, targetsIn(graph, ranges));
    const parts = byKind(graph, targets);
    for (const nameless of [false, true]) {
      const nodes = parts[Number(nameless)];
      if (!nodes) continue;
      const move: StepMove = { kind: 'step', step, nameless, bothWays };
      levels.push({ nodes, move, previous: level, share: sources / sampled, fanOut: edges / sources, complete });
    }
  }
  return levels;
}
