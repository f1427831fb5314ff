import type { Graph, Step } from '../../graph/Graph.js';
import { hasStep, stepsFrom } from '../edgeGroups.js';
import type { StepSample } from './sampleSteps.js';

/** Steps that lead from the same kind of thing, commonest first. */
export type StepGroup = StepSample[];

const mostCompared = 12;
const mostRounds = 4;

/** Says whether some steps may join a group, given the share of their holders that are in it. */
export type JoinRule = (steps: StepGroup, group: StepGroup, share: number) => boolean;

/** Joins groups of steps that lead from the same things. As a group grows it draws in more, so this goes in rounds. */
export function groupSteps(graph: Graph, seeds: StepGroup[], mayJoin: JoinRule): StepGroup[] {
  let groups = seeds;
  for (let round = 0, before = Infinity; round < mostRounds && groups.length < before; round++) {
    before = groups.length;
    groups = joinOnce(graph, groups, mayJoin);
  }
  return groups.map((group) => group.sort((first, second) => second.holders - first.holders));
}

function joinOnce(graph: Graph, seeds: StepGroup[], mayJoin: JoinRule): StepGroup[] {
  const groups: StepGroup[] = [];
  const groupOf = new Map<Step, StepGroup>();
  for (const seed of seeds) {
    const shared = new Map<StepGroup, number>();
    let total = 0;
    for (const { nodes, holders } of seed.slice(0, mostCompared)) {
      total += holders;
      for (const node of nodes) {
        for (const group of new Set(stepsFrom(graph, node).map((step) => groupOf.get(step))))
          if (group) shared.set(group, (shared.get(group) ?? 0) + holders / nodes.length);
      }
    }
    const [joined = groups[groups.push([]) - 1]!] =
      [...shared]
        .sort((first, second) => second[1] - first[1])
        .find(([group, holders]) => mayJoin(seed, group, holders / total)) ?? [];
    for (const sample of seed) groupOf.set(sample.step, joined);
    joined.push(...seed);
  }
  return groups;
}

/** The share of one step's holders that have another. */
function shareWith(graph: Graph, { nodes }: StepSample, other: Step): number {
  return nodes.filter((node) => hasStep(graph, node, other)).length / nodes.length;
}

/**
 * The kinds that a common step has drawn into one group: cities and firms are both located somewhere,
 * but no thing has both a mayor and a founder, as some would by chance.
 */
export function kindsWithin(graph: Graph, group: StepGroup): StepGroup[] {
  const size = group[0]!.holders;
  const compared = group.slice(0, mostCompared);
  const exclude = (first: StepSample, second: StepSample): boolean =>
    Math.min(first.holders, second.holders) / size >= 0.1 &&
    (first.nodes.length * second.holders) / size >= 1.5 &&
    shareWith(graph, first, second.step) <= (0.03 * second.holders) / size;
  const telling = compared.filter((first) => compared.some((second) => first !== second && exclude(first, second)));
  const common = compared.filter((sample) => !telling.includes(sample) && sample.holders >= (telling[0]?.holders ?? 0));
  if (telling.length < 2 || common.length === 0) return [];
  const rest = group.filter((sample) => !common.includes(sample));
  const kinds = groupSteps(
    graph,
    rest.map((sample) => [sample]),
    (_steps, _group, share) => share >= 0.5,
  ).filter((kind) => kind.some((sample) => telling.includes(sample)));
  return kinds.length > 1 ? kinds : [];
}
