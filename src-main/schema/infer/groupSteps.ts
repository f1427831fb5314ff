import { type Graph, isInverse, type Step } from '../../graph/Graph.js';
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
    const shared = new Map<StepGroup, { holders: number; nodes: number; typical: number }>();
    let total = 0;
    for (const { nodes, holders } of seed.slice(0, mostCompared)) {
      total += holders;
      for (const node of nodes) {
        const steps = stepsFrom(graph, node);
        for (const group of new Set(steps.flatMap((step) => (groupOf.has(step) ? [groupOf.get(step)!] : [])))) {
          const overlap = shared.get(group) ?? { holders: 0, nodes: 0, typical: 0 };
          shared.set(group, overlap);
          overlap.holders += holders / nodes.length;
          overlap.nodes++;
          if (steps.includes(group[0]!.step)) overlap.typical++;
        }
      }
    }
    const [joined = groups[groups.push([]) - 1]!] =
      [...shared]
        .sort((first, second) => second[1].holders - first[1].holders)
        // Countries are members of things, as people are, but none has an occupation, which is what most people have.
        .filter(([group, { nodes, typical }]) => typical >= nodes * 0.03 || nodes < leastToTell(graph, group))
        .find(([group, { holders }]) => mayJoin(seed, group, holders / total)) ?? [];
    for (const sample of seed) groupOf.set(sample.step, joined);
    joined.push(...seed);
  }
  return groups;
}

/** How many things must lack a group's first step to show that they are of another kind: fewer, where its own all have it. */
function leastToTell(graph: Graph, [first, second]: StepGroup): number {
  return second && shareWith(graph, second, first!.step) >= 0.95 ? 2 : 5;
}

/** Takes out of each group the steps that would bring in another group's things, and that no thing needs for a type. */
export function withoutMixedSteps(graph: Graph, groups: StepGroup[]): StepGroup[] {
  const groupOf = new Map(groups.flatMap((group) => group.map(({ step }) => [step, group] as const)));
  const isMixed = ({ step, nodes }: StepSample, group: StepGroup): boolean => {
    const others = nodes.map((node) => stepsFrom(graph, node).filter((own) => own !== step && groupOf.has(own)));
    const strangers = others.filter(
      (own) => own.some((one, at) => at > 0 || !isInverse(one)) && own.every((one) => groupOf.get(one) !== group),
    );
    const alone = others.filter((own) => own.length === 0);
    return strangers.length >= nodes.length * 0.1 && alone.length <= nodes.length * 0.02;
  };
  return groups.map((group) =>
    group.filter((sample, at) => {
      if (at === 0 || !isMixed(sample, group)) return true;
      groupOf.delete(sample.step);
      return false;
    }),
  );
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
