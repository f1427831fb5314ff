import type { StepKey } from '../../api/common.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { type Graph, NodeKind, relationOf } from '../../graph/Graph.js';
import type { PlanResult } from '../../graph/PlanResult.js';
import { exactTest, type GoldResult } from '../../learning/evaluation/exactness.js';
import { nameKey } from '../../text/tokenize.js';
import { type Hop, isValue } from '../lexicon/Hop.js';
import type { Linked } from '../link/linkQuestion.js';
import { stepsOf } from '../propose/Draft.js';
import { shownParts } from '../propose/endings.js';
import type { Guide } from '../propose/Edits.js';
import type { Place } from '../propose/Place.js';
import type { Reading } from '../score/readings.js';
import type { Target } from './Target.js';

export interface KnownAnswer extends GoldResult {
  /** The relations from the question's entity to the answers, if they are known. */
  chain?: readonly StepKey[];
  /** How many edges lie on that way. */
  hops?: number;
}

const mostReached = 3000;

/** A plan's result as the rows that a person sees. */
export function rowsOf({ rows, rowCount }: PlanResult, { plan }: Pick<Reading, 'plan'>): PlanResult['rows'] {
  return plan.kind === 'whether' ? [[{ value: rowCount > 0, node: null }]] : rows;
}

/** The relation that a hop stands for; null for the way into an edge's node, which is half of one. */
export function relationOfHop({ property, inverse }: Hop): string | null {
  const edge = property && parseEndRelation(property.relation);
  return edge ? (inverse ? null : edge.relation) : (property?.relation ?? null);
}

/** The F1 of the first column. */
function overlapWith(answers: readonly unknown[]): (result: PlanResult) => number {
  const wanted = new Set(answers.map((answer) => nameKey(String(answer))));
  return ({ rows, rowCount }) => {
    const hits = new Set(
      rows.flatMap(
        ([cell]) =>
          [cell!.node?.id, String(cell!.value)].map((text) => nameKey(text ?? '')).find((key) => wanted.has(key)) ?? [],
      ),
    ).size;
    const seen = rows.length / (rowCount || 1);
    return Math.min(0.999, (2 * hits) / (rows.length + wanted.size * seen || 1));
  };
}

function distancesFrom(graph: Graph, nodes: number[], most: number): Map<number, number> {
  const distances = new Map(nodes.map((node) => [node, 0]));
  for (const [node, distance] of distances) {
    if (distance === most || distances.size > mostReached) break;
    if (distance > 0 && graph.kinds[node] === NodeKind.literal) continue;
    const end = Math.min(graph.offsets[node + 1]!, graph.offsets[node]! + mostReached);
    for (let edge = graph.offsets[node]!; edge < end; edge++)
      if (!distances.has(graph.targets[edge]!)) distances.set(graph.targets[edge]!, distance + 1);
  }
  return distances;
}

/** The relations on short paths from the question's names to its answers; null if there are no such paths. */
function relationsToward({ graph, things }: Linked, answers: readonly unknown[]): Set<string> | null {
  const ends = answers
    .slice(0, 10)
    .map((answer) => graph.find(String(answer)))
    .filter((node) => node >= 0);
  const toAnswer = distancesFrom(graph, ends, 2);
  const relations = new Set<string>();
  for (const { nodes } of things.filter(({ chance }) => chance > 0.2)) {
    const paths: [length: number, node: number][] = [];
    const fromThing = distancesFrom(graph, nodes, 2);
    for (const [node, distance] of fromThing)
      if (toAnswer.has(node) && distance + toAnswer.get(node)! > 0) paths.push([distance + toAnswer.get(node)!, node]);
    const longest = Math.min(...paths.map(([length]) => length)) + 1;
    const middles = paths
      .filter(([length]) => length <= longest)
      .slice(0, 60)
      .map(([, node]) => node);
    for (const distances of [fromThing, toAnswer]) {
      const open = new Set(middles);
      for (const node of open) {
        for (
          let edge = graph.offsets[node]!;
          edge < Math.min(graph.offsets[node + 1]!, graph.offsets[node]! + mostReached);
          edge++
        ) {
          if (distances.get(graph.targets[edge]!) !== distances.get(node)! - 1) continue;
          relations.add(graph.relations[relationOf(graph.steps[edge]!)]!.id);
          open.add(graph.targets[edge]!);
        }
      }
    }
  }
  return relations.size > 0 ? relations : null;
}

function guideAlong(relations: ReadonlySet<string>): Guide {
  return {
    part: () => 0,
    hop(hop) {
      const relation = relationOfHop(hop);
      return relation === null || relations.has(relation) ? 0 : isValue(hop) ? -1 : -6;
    },
  };
}

function chainFaults(chain: readonly StepKey[], { draft, answer }: Reading, standsAlone: boolean): number {
  // With no answers to check it by, a chain must be walked just as it is given.
  if (
    standsAlone &&
    !(
      draft.places[0]!.thing &&
      answer.depth >= Math.max(...draft.places.map(({ depth }) => depth)) &&
      draft.places.slice(1).every((place) => chainPull(chain, place) >= 0)
    )
  )
    return Infinity;
  const wanted = chain.map(({ relation }) => relation);
  let extra = 0;
  for (const relation of draft.places.flatMap(({ hop }) => relationOfHop(hop) ?? [])) {
    if (wanted.includes(relation)) wanted.splice(wanted.indexOf(relation), 1);
    else extra++;
  }
  return (extra + wanted.length) * 2;
}

/** Positive where a place's hop is the chain's at that distance from the start, and negative where it is not. */
function chainPull(chain: readonly StepKey[], { hop, parent }: Place): number {
  let [depth, start] = [0, parent];
  for (; start?.parent; start = start.parent) depth += relationOfHop(start.hop) === null ? 0 : 1;
  if (!start?.thing || relationOfHop(hop) === null) return 0;
  const edge = parseEndRelation(hop.property!.relation);
  return chain[depth]?.relation === relationOfHop(hop) &&
    chain[depth]!.inverse === (edge ? edge.end === 'from' : hop.inverse)
    ? 3
    : -4;
}

/** The target of a label that gives answers, a chain of relations, or both. */
export function answerTarget(known: Partial<KnownAnswer>, linked: Linked): Target {
  const { answers, rows, chain, hops = Infinity } = known;
  const listed = Array.isArray(answers) && !rows ? (answers as unknown[]).flat() : [];
  const isExact = answers === undefined ? null : exactTest({ answers, rows });
  const overlap = overlapWith(listed);
  const toward = chain ? null : relationsToward(linked, listed);
  return {
    grade: (result, reading) =>
      !isExact || isExact(rowsOf(result, reading))
        ? 1
        : listed.length > 0 && reading.plan.kind === 'query'
          ? overlap(result)
          : 0,
    leastGrade: chain ? 0.01 : 0.2,
    faults: (reading) =>
      (chain ? chainFaults(chain, reading, !isExact) : Math.max(0, stepsOf(reading.draft) - hops)) +
      Math.max(0, shownParts(reading.draft).length - (rows?.[0]?.length ?? 1)) * 2,
    guide: chain
      ? { ...guideAlong(new Set(chain.map(({ relation }) => relation))), place: (place) => chainPull(chain, place) }
      : toward && guideAlong(toward),
  };
}
