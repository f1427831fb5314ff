import type { Topic } from '../question/Question.js';
import type { Link } from './Link.js';
import type { Move } from './Move.js';
import type { Profile } from './profileNodes.js';

/** A link in its place in a reading. Hops are shared between readings, so that each is scored once. */
export interface Hop {
  link: Link;
  /** The entity that the link leads away from. */
  topic: Topic;
  role: 'chain' | 'branch' | 'measure';
  /** Its position from that entity, counted from 0. */
  place: number;
  /** It goes back along the link before it, as in "films with the same director". */
  turnsBack: boolean;
}

/** Another entity of the question, and the hops by which it meets the chain. */
export interface Branch {
  topic: Topic;
  hops: Hop[];
  /** The number of the chain's hops that come before the meeting. */
  after: number;
  /** Whether it removed any nodes. */
  narrows: boolean;
  atNameless: boolean;
}

/** One way to read a question as a walk on the graph. It holds no node numbers, so it outlives a fetched subgraph. */
export interface Reading {
  topic: Topic;
  topicProfile: Profile;
  moves: Move[];
  hops: Hop[];
  branches: Branch[];
  measure: { hop: Hop; by: 'value' | 'count'; choices: number } | null;
  /** For a yes or no question: the entity that is asked about, and whether the chain reaches it. */
  check: { topic: Topic; holds: boolean; hasRole: boolean } | null;
  /** How the walk went: the sums over its steps of log fan-out, and of the log share of nodes that had the step. */
  spread: number;
  thinning: number;
  /** The most nodes that it passed through on the way. */
  widest: number;
  /** How many of its hops undid the one before. */
  returns: number;
  /** The size of its answer set, as far as it was followed. */
  size: number;
  /** What its answers are, when they are only entities that the question or the walk already had. */
  repeats: 'topic' | 'mentioned' | 'level' | null;
}

export function topicsOf({ topic, branches, check }: Reading): Topic[] {
  const topics = [topic];
  for (const branch of branches) topics.push(branch.topic);
  if (check) topics.push(check.topic);
  return topics;
}

/** The chain's hops, then each branch's, then the measure. */
export function allHops({ hops, branches, measure }: Reading): Hop[] {
  if (branches.length === 0 && !measure) return hops;
  return [...hops, ...branches.flatMap((branch) => branch.hops), ...(measure ? [measure.hop] : [])];
}
