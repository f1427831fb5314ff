import type { ChainSettings } from '../../api/pipelineSettings.js';
import type { Cancellation } from '../../graph/GraphSource.js';
import { sigmoid } from '../../learning/logistic.js';
import { canJoin, Meetings } from './Meetings.js';
import { type StepMove, stepsOf } from './Move.js';
import type { ReadingScorer, Scored } from './ReadingScorer.js';
import type { Walk, Walker } from './Walker.js';

export interface Candidate extends Scored {
  walk: Walk;
}

export interface SearchOptions extends Pick<ChainSettings, 'maxHops' | 'beamWidth'> {
  /** How far below the most promising walk another may be and still be extended, in log-odds. */
  reach: number;
  cancellation: Cancellation;
  /** Walks to extend whatever they score, as when a label gives the chain. */
  favoured?: (walk: Walk) => boolean;
}

export interface SearchResult {
  /** Best first. */
  candidates: Candidate[];
  cutBy: string | null;
}

const mostNamelessSteps = 2;
const mostCandidates = 6000;

/** A beam search over readings, one hop at a time from every topic. */
export function searchReadings(walker: Walker, scorer: ReadingScorer, options: SearchOptions): SearchResult {
  const { question } = scorer;
  const meetings = new Meetings(walker, question);
  const scored = (walk: Walk): Candidate => {
    const { reading, promise, score, alignment } = scorer.score(walk.reading);
    return { reading, promise, score, alignment, walk };
  };
  const narrowed = (walk: Walk): Walk[] => {
    const once = meetings.meet(walk);
    if (once.length === 0) return walker.measures(walk);
    const met = [...once, ...once.slice(0, 2).flatMap((next) => meetings.meet(next))];
    return [...met, ...[walk, ...met.slice(0, 2)].flatMap((next) => walker.measures(next))];
  };
  const allows = (walk: Walk) => (move: StepMove) => !move.nameless || walk.pending.length < mostNamelessSteps;

  /** Every walk that is one hop longer, through any nameless nodes. */
  const extend = (walks: Walk[]): Walk[] => {
    options.cancellation.throwIfAborted();
    const next: Walk[] = [];
    for (const walk of walks) for (const longer of walker.steps(walk, allows(walk))) next.push(longer);
    const nameless = next.filter((walk) => walk.pending.length > 0).slice(0, options.beamWidth * 8);
    const named = next.filter((walk) => walk.pending.length === 0);
    if (nameless.length === 0) return named;
    for (const walk of nameless) meetings.offer(walk);
    return [...named, ...extend([...nameless, ...nameless.flatMap(narrowed)])];
  };

  const all: Candidate[] = [];
  let beam = question.topics.filter((topic) => walker.nodeOf(topic) >= 0).map((topic) => walker.start(topic));
  for (const walk of beam) meetings.offer(walk);
  let shorter: Candidate[] = [];
  // Each hop needs a word, though one may go unsaid.
  const deepest = Math.min(options.maxHops, question.words.length + 1);
  for (let depth = 1; depth <= deepest && beam.length > 0 && all.length < mostCandidates; depth++) {
    const plain = extend(beam).map(scored).sort(byPromise);
    const leading = plain.slice(0, options.beamWidth * (depth === 1 ? 8 : 2));
    for (const { walk } of leading) meetings.offer(walk);
    // The other entity's two-hop walks are known only now, so the one-hop walks meet them late.
    const late =
      depth === 2
        ? shorter
            .flatMap(({ walk }) => meetings.meet(walk))
            .filter((walk) => walk.reading.branches.at(-1)!.hops.length > 1)
        : [];
    const level = [...plain, ...[...leading.flatMap(({ walk }) => narrowed(walk)), ...late].map(scored)].sort(
      byPromise,
    );
    all.push(...level);
    shorter = leading.slice(0, options.beamWidth);

    // The classifier spends the effort: deep walks get a wide beam only for a question that looks complex.
    const width = Math.ceil(
      options.beamWidth * Math.min(1, 0.3 + 3 * sigmoid(question.deeperThan[Math.min(2, depth - 1)]!)),
    );
    const floor = all.reduce((most, { promise }) => Math.max(most, promise), -Infinity) - options.reach;
    beam = level
      .filter(({ promise, walk }, rank) => (rank < width && promise > floor) || options.favoured?.(walk))
      .map(({ walk }) => walk)
      .filter((walk) => stepsOf(walk.reading.moves).length < options.maxHops + mostNamelessSteps);
  }

  const checks =
    question.asks === 'whether'
      ? all.flatMap(({ walk }) =>
          question.topics
            .filter((topic) => walker.nodeOf(topic) >= 0 && canJoin(walk, topic))
            .map((topic) => scored(walker.checked(walk, topic))),
        )
      : [];
  return {
    candidates: (checks.length > 0 ? checks : all).sort((first, second) => second.score - first.score),
    cutBy: all.length >= mostCandidates ? `${mostCandidates} chains` : null,
  };
}

function byPromise(first: Scored, second: Scored): number {
  return second.promise - first.promise;
}
