import { type Graph, reverseStep, type Step, targetsOf } from '../../graph/Graph.js';
import { memoize } from '../../text/memoize.js';
import type { Question, Topic } from '../question/Question.js';
import type { Schema } from '../schema/Schema.js';
import { type Link, type LinkMaker, linkMaker } from './Link.js';
import { applyMeasure, directionFor } from './measure.js';
import type { MeasureMove, Move, StepMove } from './Move.js';
import { nextLevels, type StepLevel } from './nextLevels.js';
import { hasNode, type NodeSet, sampleNodes } from './nodeSets.js';
import { profileNodes } from './profileNodes.js';
import type { Hop, Reading } from './Reading.js';
import { type Level, namedLevels, startAt } from './walk.js';

/** A reading under construction, with the nodes that it stands on. */
export interface Walk {
  reading: Reading;
  level: Level;
  /** The steps into the nameless nodes that it stands on; they become a hop once it reaches named ones. */
  pending: Step[];
  /** False when only a sample was followed. */
  complete: boolean;
}

function retraces(steps: Step[], before: Step[] | undefined): boolean {
  return (
    steps.length === before?.length &&
    steps.every((step, index) => step === reverseStep(before[steps.length - 1 - index]!))
  );
}

/** Whether a hop lands again on where the hop before it started, as the two ends of one fact do. */
function comesBack({ level }: Walk, nodes: NodeSet): boolean {
  const start = namedLevels(level).at(-2)?.nodes;
  return !!start && hasNode(nodes, start[0]!) && hasNode(nodes, start.at(-1)!);
}

/** Makes the moves of one question's search, sharing links and hops among its readings. */
export class Walker {
  private readonly links = new Map<number | string, { link: Link; hops: Hop[] }>();
  readonly linkMaker: LinkMaker;
  private readonly levelsAfter: (level: Level) => StepLevel[];
  readonly nodeOf: (topic: Topic) => number;

  constructor(
    readonly graph: Graph,
    private readonly schema: Schema,
    readonly question: Question,
    private readonly sampleSize: number,
  ) {
    this.linkMaker = linkMaker(question, schema);
    this.levelsAfter = memoize(Infinity, (level: Level) => nextLevels(graph, level, sampleSize));
    this.nodeOf = memoize(Infinity, (topic: Topic) => graph.find(topic.entity.id));
  }

  start(topic: Topic): Walk {
    const level = startAt(this.nodeOf(topic));
    const topicProfile = profileNodes(this.graph, this.schema, level.nodes, null);
    const reading: Reading = {
      topic,
      topicProfile,
      moves: [],
      hops: [],
      branches: [],
      measure: null,
      check: null,
      spread: 0,
      thinning: 0,
      widest: 1,
      returns: 0,
      size: 1,
      repeats: null,
    };
    return { reading, level, pending: [], complete: true };
  }

  hop(topic: Topic, role: Hop['role'], before: Hop[], steps: Step[], nodes: NodeSet): Hop {
    // A link that leads nowhere has no profile, so it must not be taken for the same steps elsewhere.
    const key = nodes.length === 0 ? `${steps.join()}!` : steps.length === 1 ? steps[0]! : steps.join();
    let known = this.links.get(key);
    if (!known) {
      known = {
        link: this.linkMaker.make(steps, profileNodes(this.graph, this.schema, nodes, steps.at(-1)!)),
        hops: [],
      };
      this.links.set(key, known);
    }
    const place = before.length;
    const turnsBack = retraces(steps, before.at(-1)?.link.steps);
    let hop = known.hops.find(
      (one) => one.topic === topic && one.role === role && one.place === place && one.turnsBack === turnsBack,
    );
    if (!hop) known.hops.push((hop = { link: known.link, topic, role, place, turnsBack }));
    return hop;
  }

  /** A copy of the walk after a move that leaves it on `nodes`, for the caller to complete. */
  moved(walk: Walk, move: Move, nodes: NodeSet): Walk {
    const level = { nodes, move, previous: walk.level };
    const { topic, topicProfile, moves, hops, branches, measure, check, spread, thinning, widest, returns } =
      walk.reading;
    const repeats = this.repeats(level, topic);
    // Spelt out, as spreading an object here took a tenth of a search's time.
    const reading = {
      topic,
      topicProfile,
      moves: [...moves, move],
      hops,
      branches,
      measure,
      check,
      spread,
      thinning,
      widest,
      returns,
      size: nodes.length,
      repeats,
    };
    return { reading, level, pending: walk.pending, complete: walk.complete };
  }

  /** Every walk that is one step longer. */
  steps(walk: Walk, keep: (move: StepMove) => boolean): Walk[] {
    const { topic, hops, widest, size } = walk.reading;
    return this.levelsAfter(walk.level)
      .filter(({ move }) => keep(move))
      .map(({ move, nodes, share, fanOut, complete }): Walk => {
        const steps = [...walk.pending, move.step];
        const next = this.moved(walk, move, nodes);
        if (!move.nameless) next.reading.hops = [...hops, this.hop(topic, 'chain', hops, steps, nodes)];
        if (!move.nameless && comesBack(walk, nodes)) next.reading.returns++;
        next.reading.spread += Math.log(fanOut);
        next.reading.thinning += Math.log(share);
        next.reading.widest = Math.max(widest, size);
        next.pending = move.nameless ? steps : [];
        next.complete &&= complete;
        return next;
      });
  }

  /** Every way to apply the question's superlative or comparison to the nodes that a walk stands on. */
  measures(walk: Walk): Walk[] {
    const { operator } = this.question;
    const { topic, measure, size } = walk.reading;
    if (!operator || measure || (size < 2 && !operator.bound)) return [];
    const counts = operator.forDates === 0 && /most|fewe|least|more|less/.test(operator.word);
    const options = this.levelsAfter(walk.level).flatMap(({ move, nodes, fanOut }): [MeasureMove, Hop][] => {
      const hop = this.hop(topic, 'measure', [], [move.step], nodes);
      const { value } = hop.link.reaches;
      const numeric = value !== null && value !== 'text';
      if (numeric ? directionFor(operator, value) === 0 : !counts || fanOut === 1) return [];
      return [[{ kind: 'measure', step: move.step, by: numeric ? 'value' : 'count', operator }, hop]];
    });
    const choices = options.filter(([move]) => move.by === 'value').length;
    const sample = sampleNodes(walk.level.nodes, this.sampleSize * 5);
    // "The most neighbours" says what to measure.
    const measured = counts ? this.question.words.find((word) => word.from === operator.token + 1) : undefined;
    const named = options.filter(([, { link }]) => measured && link.fits[measured.index]!.name >= 0.6);
    return (named.length > 0 ? named : options).map(([move, hop]) => {
      const kept = applyMeasure(this.graph, sample, move);
      // A comparison that nothing passes is still the right reading, so it keeps a node to be scored by.
      const next = this.moved(walk, move, kept.length > 0 ? kept : sample.subarray(0, 1));
      next.reading.measure = { hop, by: move.by, choices };
      next.complete &&= sample === walk.level.nodes && kept.length > 0;
      return next;
    });
  }

  /** The walk as a yes or no question about another entity. */
  checked(walk: Walk, topic: Topic): Walk {
    const node = this.nodeOf(topic);
    const arrival = walk.reading.hops.at(-1)!.link.steps.at(-1)!;
    const hasRole = targetsOf(this.graph, node, reverseStep(arrival)).length > 0;
    const check = { topic, holds: hasNode(walk.level.nodes, node), hasRole };
    return { ...walk, reading: { ...walk.reading, check, repeats: null } };
  }

  private repeats({ nodes, previous }: Level, topic: Topic): Reading['repeats'] {
    if (nodes.length === 1) {
      if (nodes[0] === this.nodeOf(topic)) return 'topic';
      if (this.question.topics.some((other) => other.chance > 0.3 && this.nodeOf(other) === nodes[0]))
        return 'mentioned';
    }
    for (let level = previous?.previous; level; level = level.previous) {
      if (level.nodes.length === nodes.length && level.nodes[0] === nodes[0] && level.nodes.at(-1) === nodes.at(-1))
        return 'level';
    }
    return null;
  }
}
