import { reverseStep, type Step } from '../../graph/Graph.js';
import { type Describe, feature, featureSet, Scope } from '../../learning/features.js';
import { logitOf, sigmoid } from '../../learning/logistic.js';
import { isNameLike } from '../../text/wordnet/sensesOf.js';
import { encodeLinks } from '../chains/encodeLinks.js';
import { fitOf } from '../chains/profileNodes.js';
import type { Evidence, Ranked } from '../chains/rankReadings.js';
import { allHops, type Reading, topicsOf } from '../chains/Reading.js';
import type { Scored } from '../chains/ReadingScorer.js';
import { rarityOf } from '../link/findMention.js';
import type { PipelineContext } from '../PipelineContext.js';
import { overlaps, type Question, type Word } from '../question/Question.js';
import { schemaOf } from '../schema/Schema.js';
import { type Absent, absentReadings } from './absentReadings.js';

/** For training: steps to treat as lost, at the question's entities or in the whole graph. */
export interface Loss {
  steps: Set<Step>;
  everywhere: boolean;
}

export interface Judgement {
  /** The chance that the first answer is right. */
  confidence: number;
  /** The chance that the graph lacks the fact that was asked for. */
  missing: number;
  /** The best reading that the graph cannot follow, if the question clearly names its relation. */
  absent: Reading | null;
  /** The word that the answer's reading accounts for least. */
  unexplained: string | null;
  describe: Describe;
  describeMissing: Describe;
}

const is = featureSet('judge', [
  'bias',
  'chance',
  'lead',
  'gap',
  'gapAbove',
  'ownGap',
  'absentName',
  'unusualName',
  'plainlyAbsent',
  'schemaSize',
  'absentLongerName',
  'reversedGap',
  'weakest',
  'lastAnchor',
  'lastName',
  'noName',
  'detour',
  'blindHop',
  'unanchored',
  'leftOver',
  'leftOverShare',
  'leftOverVerb',
  'leftOverNames',
  'focusLeft',
  'hops',
  'words',
  'noWords',
  'topic',
  'size',
  'repeats',
  'branches',
  'encoded',
  'coverage',
  'allExplained',
]);

// Only a ranker that has learnt this graph's words gives gaps that can be trusted among many relations.
is.ownGap = feature('judge:ownGap', Scope.local);

const firm = new Set<keyof typeof is>(['bias', 'schemaSize', 'plainlyAbsent', 'detour', 'ownGap']);

/** How well any part of a reading accounts for a word, from 0 to 1. */
function explanationOf(word: Word, reading: Reading): number {
  if (topicsOf(reading).some((topic) => overlaps(topic, word))) return 1;
  const { type, kind } = fitOf(word.meanings, reading.topicProfile);
  const fits = allHops(reading).map(({ link }) => {
    const fit = link.fits[word.index]!;
    return Math.max(
      fit.name,
      fit.near,
      fit.far,
      fit.type,
      fit.kind,
      fit.domain * 0.8,
      link.encoded?.words[word.index]!.name ?? 0,
    );
  });
  return Math.min(1, Math.max(type, kind, ...fits));
}

function isNamed({ hops }: Reading): boolean {
  const { fits, coverage } = hops.at(-1)!.link;
  return coverage >= 0.45 && fits.some((fit) => fit.name >= 0.65);
}

function measure(
  ranked: Ranked,
  question: Question,
  pools: Evidence[],
  absent: (Scored & Absent)[],
): Record<keyof typeof is, number> {
  const { best, chance } = pools[0]!;
  const { reading, alignment } = best;
  const worths = reading.hops.map((hop, index) => ranked.scorer.worthOf(hop, alignment.anchors[index]!));
  const names = reading.hops.map((hop) => Math.max(0, ...hop.link.fits.map((fit) => fit.name)));
  const explained = question.words.map((word) => explanationOf(word, reading));
  const leftOver = (test: (word: Word) => boolean): number =>
    question.words
      .filter(test)
      .reduce((sum, word) => sum + (1 - explained[word.index]!) ** 2 * (0.5 + rarityOf(word.text) / 2), 0);

  const used = new Set(reading.hops.flatMap((hop) => hop.link.steps));
  const stepOf = (other: Scored): Step => other.reading.hops.at(-1)!.link.steps[0]!;
  const reversed = (other: Scored): boolean => !used.has(stepOf(other)) && used.has(reverseStep(stepOf(other)));
  // The entity lacks the relation, and the reading went round by some other entity that has it.
  const direct = absent.filter(
    (other) => other.reading.hops.length < reading.hops.length && stepOf(other) === reading.hops.at(-1)!.link.steps[0],
  );
  const longer = (other: Scored): boolean => other.reading.hops.length > reading.hops.length;
  const gapOf = (others: Scored[]): number =>
    Math.min(8, Math.max(-6, ...others.map((other) => other.score - best.score)));
  const rivals = absent.filter((other) => other.usual && !reversed(other));
  const gap = gapOf(rivals.filter((other) => !longer(other)));
  // Scores alone are too noisy among many relations. What counts is an absent name that fits a word which the answer's reading cannot explain.
  const advantage = ({ reading: other }: Scored): number => {
    const { fits, coverage } = other.hops.at(-1)!.link;
    return Math.max(
      0,
      ...fits.map((fit, word) => (question.words[word]!.light ? 0 : fit.name * Math.sqrt(coverage) - explained[word]!)),
    );
  };
  const betterNamed = (others: Scored[]): number =>
    Math.max(0, ...others.map((other) => advantage(other) * sigmoid(other.score - best.score + 1)));
  const schemaSize = reading.hops[0]!.link.crowding;
  const noName = Math.max(0, 1 - Math.max(...names) / 0.6);
  return {
    bias: 1,
    chance: Math.min(6, logitOf(chance)) / 3,
    lead: chance - (pools[1]?.chance ?? 0),
    gap: (gap / 3) * (1 - schemaSize),
    gapAbove: (Math.max(0, gap + 1) / 3) * (1 - schemaSize),
    ownGap: Math.max(-3, gap) / 3,
    reversedGap: Math.max(0, gapOf(absent.filter((other) => other.seen && reversed(other) && !longer(other))) - 1) / 3,
    absentName: betterNamed(rivals.filter((other) => !longer(other))) * 3,
    absentLongerName: betterNamed(rivals.filter(longer)) * 3,
    plainlyAbsent: Math.max(
      0,
      ...absent.filter((other) => !reversed(other)).map((other) => (advantage(other) - 0.5) * 4),
    ),
    unusualName: betterNamed(absent.filter((other) => !other.usual)) * 3,
    schemaSize,
    weakest: Math.min(8, ...worths) / 3,
    lastAnchor: Math.min(8, worths.at(-1)!) / 3,
    lastName: names.at(-1)!,
    noName,
    detour: Math.max(0, gapOf(direct) + 1) / 2,
    blindHop: Math.max(0, 1 - Math.min(1, ...names.slice(0, -1)) / 0.5),
    coverage: reading.hops.at(-1)!.link.coverage,
    unanchored: alignment.anchors.slice(0, reading.hops.length).filter((word) => word < 0).length,
    leftOver: Math.min(
      3,
      leftOver(() => true),
    ),
    leftOverShare: leftOver(() => true) / (question.words.length || 1),
    leftOverVerb: Math.min(
      1,
      leftOver((word) => word.verbal),
    ),
    leftOverNames: Math.min(
      2,
      leftOver((word) => isNameLike(word.text)),
    ),
    focusLeft: leftOver((word) => word === question.focus && !word.verbal),
    allExplained: Math.min(1, ...explained),
    hops: reading.hops.length - 1,
    words: Math.min(8, question.words.length) / 4,
    noWords: Number(question.words.length === 0),
    topic: Math.log(reading.topic.chance),
    size: Math.log(reading.size) / 3,
    repeats: Number(reading.repeats !== null),
    branches: reading.branches.length,
    encoded: reading.hops.at(-1)!.link.encoded?.typed ?? 0,
  };
}

/** Weighs the best evidence against its rivals, and against the relations that the entity lacks. */
export async function judgeAnswer(
  ranked: Ranked,
  pools: Evidence[],
  context: PipelineContext,
  loss?: Loss,
): Promise<Judgement> {
  const { scorer, ranking } = ranked;
  const { question } = scorer;
  const { best } = pools[0]!;
  const options = absentReadings(
    ranked.walker,
    schemaOf(context.source),
    question,
    best.walk,
    (step) => loss?.steps.has(step) ?? false,
  ).filter(({ reading }) => !loss?.everywhere || !loss.steps.has(reading.hops.at(-1)!.link.steps[0]!));
  await encodeLinks(
    question,
    options.map(({ reading }) => reading.hops.at(-1)!.link),
    context.neural,
  );
  const absent = options
    .map((option) => ({ ...option, ...scorer.score(option.reading) }))
    .sort((first, second) => second.score - first.score);

  const measures = measure(ranked, question, pools, absent);
  const values = Object.entries(measures) as [keyof typeof is, number][];
  const describe: Describe = (sink) => {
    for (const [name, value] of values) sink.add(is[name], value);
  };
  // Among hundreds of relations, most questions are loose paraphrases with near misses all around.
  // Faint signs then fade, and only a plainly named relation that is absent keeps its weight.
  const fading = 1 - 0.7 * measures.schemaSize;
  const describeMissing: Describe = (sink) => {
    for (const [name, value] of values) sink.add(is[name], firm.has(name) ? value : value * fading);
  };
  return {
    confidence: sigmoid(ranking.confidence.score(describe)),
    missing: sigmoid(ranking.missing.score(describeMissing)),
    absent: absent.find((other) => other.score > best.score - 1 && isNamed(other.reading))?.reading ?? null,
    unexplained:
      question.words.findLast((word) => !word.light && explanationOf(word, best.reading) < 0.45)?.text ?? null,
    describe,
    describeMissing,
  };
}
