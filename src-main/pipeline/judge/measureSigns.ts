import { reverseStep, type Step } from '../../graph/Graph.js';
import { logitOf, sigmoid } from '../../learning/logistic.js';
import { definesOneAnother } from '../../text/wordnet/likeness.js';
import { isNameLike } from '../../text/wordnet/sensesOf.js';
import { kindVotes } from '../chains/hopFeatures.js';
import { fitOf } from '../chains/profileNodes.js';
import type { Evidence } from '../chains/rankReadings.js';
import { allHops, type Hop, type Reading, topicsOf } from '../chains/Reading.js';
import type { ReadingScorer, Scored } from '../chains/ReadingScorer.js';
import type { EncodedWord } from '../encoder/Encoded.js';
import { chainFitOf } from '../encoder/encoderFeatures.js';
import { rarityOf } from '../link/findMention.js';
import { overlaps, type Word } from '../question/Question.js';
import type { Absent } from './absentReadings.js';

/** Signs that the fact asked for is missing. Each is 0 when there is no such sign. */
export const lossSigns = [
  'baseless',
  'gap',
  'ownGap',
  'reversedGap',
  'absentName',
  'absentLongerName',
  'unusualName',
  'plainlyAbsent',
  'detour',
  'blindHop',
  'unnamed',
  'unnamedWrongKind',
  'wrongKind',
  'leftOver',
  'focusLeft',
  'repeats',
] as const;

/** Further signs of whether the answer is right. */
export const trustSigns = [
  'chance',
  'lead',
  'weakest',
  'lastName',
  'coverage',
  'leftOverNames',
  'hops',
  'topic',
  'size',
  'branches',
  'encoded',
] as const;

export type Signs = Record<(typeof lossSigns | typeof trustSigns)[number], number>;

/** How well any part of a reading accounts for a word, from 0 to 1. */
export function explanationOf(word: Word, reading: Reading, scorer: ReadingScorer): number {
  if (topicsOf(reading).some((topic) => overlaps(topic, word))) return 1;
  const { type, kind } = fitOf(word.meanings, reading.topicProfile);
  const fits = allHops(reading).map((hop) => {
    const fit = hop.link.fits[word.index]!;
    return Math.max(namingOf(word, hop, scorer), fit.near, fit.far, fit.type, fit.kind, fit.domain * 0.8);
  });
  return Math.min(1, Math.max(type, kind, ...fits));
}

/** An encoder finds some name close to any word, so only a near one that has no rival counts. */
function encodedNaming(word: EncodedWord | undefined): number {
  if (!word) return 0;
  return word.novelty * Math.sqrt(Math.max(word.share, word.phraseShare)) * Math.min(0.9, word.name * 1.6);
}

/** How surely a word means a hop's relation: by the dictionary, by an encoder, or because training tied the two together. */
function namingOf(word: Word, hop: Hop, scorer: ReadingScorer): number {
  const { fits, coverage, encoded } = hop.link;
  const { name, likeness } = fits[word.index]!;
  const defined = hop.link.relations.at(-1)!.terms.length === 1 && likeness && definesOneAnother(likeness) ? 0.6 : 0;
  // A loose likeness to one word of a longer name is no naming: a president is an official, but no official language.
  const dictionary = name >= 0.8 ? name : name * Math.min(1, 0.3 + (0.7 * coverage) / (name || 1));
  return Math.min(
    1,
    Math.max(dictionary, defined, encodedNaming(encoded?.words[word.index]), scorer.association(word, hop) / 1.2),
  );
}

function shortfall(value: number, enough: number, none: number): number {
  return Math.max(0, Math.min(1, (enough - value) / (enough - none)));
}

export function measureSigns(scorer: ReadingScorer, pools: Evidence[], absent: (Scored & Absent)[]): Signs {
  const { question } = scorer;
  const { best, chance } = pools[0]!;
  const { reading, alignment } = best;
  const last = reading.hops.at(-1)!;
  const explained = question.words.map((word) => explanationOf(word, reading, scorer));
  const leftOver = (test: (word: Word) => boolean): number =>
    question.words
      .filter(test)
      .reduce((sum, word) => sum + shortfall(explained[word.index]!, 0.7, 0.3) * (0.5 + rarityOf(word.text) / 2), 0);

  const free = question.words.filter((word) => !topicsOf(reading).some((topic) => overlaps(topic, word)));
  const namingByAny = (hop: Hop): number => Math.max(0, ...free.map((word) => namingOf(word, hop, scorer)));
  // In "the largest country", the type's own name stands for the step to its members.
  const measured = reading.measure ? Math.max(0.7, namingByAny(reading.measure.hop)) : 0;
  const named = reading.hops.map((hop) =>
    Math.max(namingByAny(hop), hop.link.relations[0]!.typing ? Math.max(measured, Number(hop !== last)) : 0),
  );
  const meetsType = reading.branches.some(
    ({ after, hops }) => after === reading.hops.length && hops[0]?.link.relations[0]!.typing,
  );
  // "Which languages are in Peru" names no relation, but says what the answers are.
  const typed = Math.max(
    Number(meetsType),
    ...free
      .filter((word) => !word.verbal)
      .map(({ index }) =>
        Math.max(last.link.fits[index]!.type, last.link.fits[index]!.kind, last.link.fits[index]!.far),
      ),
  );
  const unnamed = free.length === 0 ? 0 : shortfall(Math.max(named.at(-1)!, typed * 0.75), 0.62, 0.38);
  const wrongKind = Number(kindVotes(question, last.link) === 0 && ['who', 'where', 'when'].includes(question.asks));

  const used = new Set(reading.hops.flatMap((hop) => hop.link.steps));
  const stepOf = (other: Scored): Step => other.reading.hops.at(-1)!.link.steps[0]!;
  const reversed = (other: Scored): boolean => !used.has(stepOf(other)) && used.has(reverseStep(stepOf(other)));
  const longer = (other: Scored): boolean => other.reading.hops.length > reading.hops.length;
  const gapOf = (others: Scored[]): number =>
    Math.min(8, Math.max(-6, ...others.map((other) => other.score - best.score)));
  // Scores alone are too noisy among many relations. What counts is an absent name that fits a word which the reading cannot explain.
  const advantage = ({ reading: other }: Scored): number => {
    const { fits, coverage } = other.hops.at(-1)!.link;
    return Math.max(
      0,
      ...fits.map((fit, word) => (question.words[word]!.light ? 0 : fit.name * Math.sqrt(coverage) - explained[word]!)),
    );
  };
  const betterNamed = (others: Scored[]): number =>
    3 * Math.max(0, ...others.map((other) => advantage(other) * sigmoid(other.score - best.score + 1)));
  const rivals = absent.filter((other) => other.usual && !reversed(other));
  const gap = gapOf(rivals.filter((other) => !longer(other)));
  const blindHop = Math.max(
    0,
    ...reading.hops.slice(0, -1).map((hop, index) => (hop.turnsBack ? 0 : shortfall(named[index]!, 0.5, 0.3))),
  );
  // The entity lacks a relation that the question plainly names, and the reading goes round by other entities that have it.
  const direct = absent.filter(
    ({ reading: other }) => other.hops.length < reading.hops.length && other.hops.at(-1)!.link.coverage >= 0.85,
  );

  // A hop on the way needs a word of its own, even one that the dictionary cannot place.
  const isSpokenFor = (word: Word | undefined): boolean =>
    !word || word.light || reading.hops.some(({ link }) => link.fits[word.index]!.name >= 0.8);
  const wordless = reading.hops
    .slice(0, -1)
    .some((_, index) => named[index]! < 0.35 && isSpokenFor(question.words[alignment.anchors[index]!]));

  return {
    baseless: Math.max(unnamed, Number(wordless)) * (1 - last.link.crowding),
    gap: (Math.max(0, gap + 1) / 3) * (1 - last.link.crowding),
    ownGap: Math.max(-3, gap) / 3,
    reversedGap: Math.max(0, gapOf(absent.filter((other) => other.seen && reversed(other) && !longer(other))) - 1) / 3,
    absentName: betterNamed(rivals.filter((other) => !longer(other))),
    absentLongerName: betterNamed(rivals.filter(longer)),
    unusualName: betterNamed(absent.filter((other) => !other.usual)),
    plainlyAbsent: Math.max(
      0,
      ...absent.filter((other) => !reversed(other)).map((other) => (advantage(other) - 0.5) * 4),
    ),
    detour: (Math.max(0, gapOf(direct) + 1) / 2) * blindHop,
    blindHop,
    unnamed,
    unnamedWrongKind: unnamed * wrongKind,
    wrongKind,
    leftOver: Math.min(
      2,
      leftOver((word) => !word.light),
    ),
    focusLeft: leftOver((word) => word === question.focus && !word.verbal),
    repeats: Number(reading.repeats !== null),
    chance: Math.min(6, logitOf(chance)) / 3,
    lead: chance - (pools[1]?.chance ?? 0),
    weakest: Math.min(8, ...reading.hops.map((hop, index) => scorer.worthOf(hop, alignment.anchors[index]!))) / 3,
    lastName: named.at(-1)!,
    coverage: last.link.coverage,
    leftOverNames: Math.min(
      2,
      leftOver((word) => isNameLike(word.text)),
    ),
    hops: reading.hops.length - 1,
    topic: Math.log(reading.topic.chance),
    size: Math.log(reading.size) / 3,
    branches: reading.branches.length,
    encoded: chainFitOf(reading),
  };
}
