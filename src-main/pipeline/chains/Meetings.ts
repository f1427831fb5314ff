import { overlaps, type Question, type Topic } from '../question/Question.js';
import type { StepMove } from './Move.js';
import { intersect } from './nodeSets.js';
import { type Hop, topicsOf } from './Reading.js';
import type { Walk, Walker } from './Walker.js';

const mostBranchHops = 2;
const mostBranches = 2;
const leastChance = 0.05;
const mostIndexedNodes = 400;
const mostMeetings = 4;

/** Whether a topic can join a reading: no two of its entities may be the same words or the same node. */
export function canJoin(walk: Walk, topic: Topic): boolean {
  const clashes = (other: Topic): boolean => overlaps(other, topic) || other.entity.name === topic.entity.name;
  return topic.chance >= leastChance && !topicsOf(walk.reading).some(clashes);
}

/** The short walks from each of a question's entities, so that a walk from another can be intersected with them. */
export class Meetings {
  private readonly byNode = new Map<number, Walk[]>();
  private readonly wide: Walk[] = [];

  constructor(
    private readonly walker: Walker,
    private readonly question: Question,
  ) {}

  /** Offer shorter and better walks first: only the first few that meet are tried. */
  offer(walk: Walk): void {
    const { hops, branches, measure, topic } = walk.reading;
    const length = hops.length + Math.sign(walk.pending.length);
    if (length > mostBranchHops || branches.length > 0 || measure || topic.chance < leastChance) return;
    if (this.question.topics.every((other) => other === topic || overlaps(other, topic))) return;
    if (walk.level.nodes.length > mostIndexedNodes) {
      if (length < 2 || this.wide.length < 20) this.wide.push(walk);
      return;
    }
    for (const node of walk.level.nodes) if (!this.byNode.get(node)?.push(walk)) this.byNode.set(node, [walk]);
  }

  /** The walk, narrowed by each walk from another entity that shares nodes with it. */
  meet(walk: Walk): Walk[] {
    if (walk.reading.branches.length >= mostBranches || !this.question.topics.some((topic) => canJoin(walk, topic)))
      return [];
    const { nodes } = walk.level;
    const others = new Set(this.wide);
    if (nodes.length < this.byNode.size)
      for (const node of nodes) this.byNode.get(node)?.forEach((other) => others.add(other));
    else {
      const indexed = Uint32Array.from(this.byNode.keys()).sort();
      for (const node of intersect(indexed, nodes)) this.byNode.get(node)!.forEach((other) => others.add(other));
    }
    const met: Walk[] = [];
    const usable = [...others].filter((other) => canJoin(walk, other.reading.topic));
    for (const other of usable.sort((first, second) => first.reading.hops.length - second.reading.hops.length)) {
      const shared = intersect(nodes, other.level.nodes);
      if (shared.length > 0 && met.push(this.join(walk, other, shared)) === mostMeetings) break;
    }
    return met;
  }

  private join(walk: Walk, other: Walk, shared: Uint32Array): Walk {
    const { topic, moves } = other.reading;
    const links = other.reading.hops.map((hop) => hop.link.steps);
    const hops: Hop[] = [];
    for (const steps of other.pending.length > 0 ? [...links, other.pending] : links) {
      hops.push(this.walker.hop(topic, 'branch', hops, steps, shared));
    }
    const branch = {
      topic,
      hops,
      after: walk.reading.hops.length,
      narrows: shared.length < walk.level.nodes.length,
      atNameless: walk.pending.length > 0,
    };
    const joined = this.walker.moved(walk, { kind: 'meet', topic, moves: moves as StepMove[] }, shared);
    joined.reading.branches = [...walk.reading.branches, branch];
    if (hops.length > 1) joined.reading.spread += other.reading.spread;
    joined.complete &&= other.complete;
    return joined;
  }
}
