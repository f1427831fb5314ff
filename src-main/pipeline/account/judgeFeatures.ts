import { logitOf } from '../../learning/logistic.js';
import { isValue } from '../lexicon/Hop.js';
import type { Part, Proposal } from '../propose/Draft.js';
import { roleOf } from '../propose/Proposer.js';
import { all, FeatureList, type Measure, tag, upTo } from '../score/Clue.js';
import { guessedLinks, looseEnds } from '../score/endingFeatures.js';
import type { Pool } from '../score/pools.js';
import type { Reading } from '../score/readings.js';
import type { Scorer } from '../score/Scorer.js';
import type { Fit } from '../score/wordFeatures.js';
import { isPossessed } from '../words/grammar.js';
import type { Question, Word } from '../words/Question.js';
import { covers, overlaps } from '../words/Span.js';
import type { Account } from './accountFor.js';
import type { Weighed } from './Weighed.js';

// The signs by which the judge says how likely a reading's whole result is to be right.

export interface Case {
  scorer: Scorer;
  question: Question;
  pools: Pool[];
  reading: Reading;
  account: Account;
  /** It finds nothing. False when the judge is asked only whether the question was understood. */
  empty: boolean;
}

const heaviest = (words: Weighed[]): number => Math.max(0, ...words.map(({ weight }) => weight));
const anchored = ({ reading }: Case): Proposal[] =>
  reading.draft.parts.map(({ proposal }) => proposal).filter(({ word }) => word !== null && word.kind !== 'asking');
const fitOf = ({ scorer }: Case, { word, hop }: Proposal): Fit => scorer.fit(word!, hop);
const loosest = (one: Case, proposals: Proposal[]): number =>
  1 - Math.min(1, ...proposals.map(({ word, hop }) => one.scorer.closeness(word!, hop)));
const ofValues = (one: Case): Proposal[] => anchored(one).filter(({ hop }) => isValue(hop));

/** Parts that rank, add or compare by a property that no word names. */
function unnamed({ reading, scorer, question }: Case): Part[] {
  return reading.draft.parts.filter(
    ({ proposal: { anchor, hop, test, trigger } }) =>
      !anchor && isValue(hop) && test?.kind !== 'thing' && scorer.closeness(question.words[trigger.to - 1]!, hop) < 0.4,
  );
}

/** Unclaimed nouns straight after a cue or a number: what was to be measured, had the graph had it. */
function passedOver(one: Case): number {
  const { account, question } = one;
  const follows = (at: number): boolean =>
    [...question.cues, ...question.quantities].some(
      ({ from, to }) => (at >= to && at <= to + 1) || (at < from && at >= from - 3),
    );
  return heaviest(account.unclaimed.filter(({ word }) => word.kind === 'noun' && follows(word.at)));
}

function lengthensName(one: Case, { kind, at }: Word): boolean {
  return (
    kind === 'noun' &&
    (one.account.things.some(({ to }) => to === at) ||
      ofValues(one).some(
        (proposal) =>
          fitOf(one, proposal).name.covered > 0.9 && (proposal.anchor!.from === at + 1 || proposal.anchor!.to === at),
      ))
  );
}

/** These hold on any graph. */
const general: Measure<Case>[] = [
  { name: 'base', about: 'The odds before any sign', by: () => tag(0) },
  {
    name: 'chance',
    about: "The ranker's odds for this answer",
    value: ({ pools }) => Math.min(6, logitOf(pools[0]!.chance)) / 2,
  },
  { name: 'chanceShare', about: 'The same as a share', value: ({ pools }) => pools[0]!.chance * 2 },
  { name: 'rival', about: "The next answer's chance", value: ({ pools }) => pools[1]?.chance ?? 0 },
  {
    name: 'weakestName',
    about: 'How unsure the linker is of a name that is used',
    value: ({ account }) => 1 - Math.min(1, ...account.things.map(({ chance }) => chance)),
  },
  {
    name: 'unusedName',
    about: 'How sure it is of one that is not',
    value: ({ scorer, account }) =>
      Math.max(
        0,
        ...scorer.things
          .filter(
            (thing) =>
              !thing.carried &&
              !account.things.some((used) => overlaps(used, thing)) &&
              account.unclaimed.some(({ word }) => covers(thing, word.at)),
          )
          .map(({ chance }) => chance),
      ) * 2,
  },
  {
    name: 'unknownName',
    about: 'Something like a name is not in the graph',
    value: ({ account }) => !!account.unknownName,
    by: ({ account }) => tag(account.unknownName!.certain),
  },
  {
    name: 'empty',
    about: 'It finds nothing',
    value: ({ empty }) => empty,
    by: ({ question }) => tag(question.asks === 'whether'),
  },
];

/** Among very many relations, loose and idle words are the rule, so these have other weights there. */
const particular: Measure<Case>[] = [
  { name: 'style', about: 'What sort of graph it is', by: ({ scorer }) => tag(scorer.lexicon.styles.at(-1)) },
  { name: 'noName', about: 'It uses no name at all', value: ({ account }) => account.things.length === 0 },
  {
    name: 'scorePerWord',
    about: "The reading's score for each word",
    value: ({ reading, question }) => reading.score / (question.content.length + 1) / 2,
  },
  { name: 'words', about: 'How long the question is', value: ({ question }) => Math.log1p(question.content.length) },
  { name: 'places', about: 'How many places the plan has', value: ({ reading }) => reading.draft.places.length / 3 },
  {
    name: 'heaviestUnclaimed',
    about: 'The most that an unclaimed word matters',
    value: ({ account }) => heaviest(account.unclaimed) ** 2 * 2,
  },
  {
    name: 'unclaimed',
    about: 'How much they matter in all',
    value: ({ account }) => account.unclaimed.reduce((sum, { weight }) => sum + weight, 0),
  },
  {
    name: 'unclaimedShapes',
    about: 'Their classes',
    value: (one) => Math.sqrt(one.account.unclaimed.length),
    by: ({ account }) => account.unclaimed.map(({ word, weight }) => all(word.shape, tag(weight > 0.6))),
  },
  {
    name: 'unclaimedModifier',
    about: 'An unclaimed word stands before a type, as "landlocked" does',
    value: (one) =>
      heaviest(
        one.account.unclaimed.filter(
          ({ word }) => word.kind !== 'verb' && one.question.words[word.at + 1]?.inSchema === 'type',
        ),
      ) * 2,
  },
  {
    name: 'unclaimedCompound',
    about: 'An unclaimed noun only lengthens a name that is said in full: "surface area", "Visa card"',
    value: (one) => heaviest(one.account.unclaimed.filter(({ word }) => lengthensName(one, word))) * 2,
  },
  {
    name: 'unclaimedStep',
    about: 'An unclaimed noun belongs to something, and so should be a step',
    value: (one) => one.account.unclaimed.some(({ word }) => isPossessed(one.question, word)),
  },
  {
    name: 'guessedLinks',
    about: 'Links that no word picks out among their rivals',
    value: ({ reading, scorer }) => guessedLinks({ draft: reading.draft, scorer }),
  },
  {
    name: 'outdone',
    about: 'The most that a word comes closer to another relation',
    value: (one) => Math.max(0, ...anchored(one).map((proposal) => fitOf(one, proposal).outdone)) * 2,
  },
  {
    name: 'unclaimedFocus',
    about: 'The word for what is asked is unclaimed',
    value: (one) => heaviest(one.account.unclaimed.filter(({ word }) => word === one.question.focus)) * 2,
  },
  {
    name: 'unclaimedOperator',
    about: 'A number, or a word that ranks, compares or adds, is unclaimed',
    value: ({ account, question }) =>
      heaviest(
        account.unclaimed.filter(
          ({ word }) =>
            word.kind === 'number' || question.cues.some((cue) => cue.kind !== 'contains' && covers(cue, word.at)),
        ),
      ) * 2,
  },
  {
    name: 'askedAlone',
    about: 'Only "who", "where" or "when" names the answer, while another word is unclaimed',
    value: (one) =>
      one.reading.draft.parts.some(
        ({ place, proposal }) => place === one.reading.answer && proposal.word?.kind === 'asking',
      )
        ? Math.min(1, one.account.unclaimed.length)
        : 0,
  },
  {
    name: 'eitherWay',
    about: 'A relation between things of one type is walked, which its word hardly names',
    value: (one) =>
      loosest(
        one,
        anchored(one).filter(({ hop }) => hop.twoWay),
      ),
  },
  {
    name: 'idleVisit',
    about: 'A word only asks that some link or value exists',
    value: (one) => Math.min(2, looseEnds(one.reading).length),
  },
  {
    name: 'ignoresBefore',
    about: 'It could be a follow-up, and is read as if it stood alone',
    value: ({ scorer, account }) =>
      scorer.things.some(({ carried }) => carried) && !account.things.some(({ carried }) => carried),
  },
  { name: 'passedOver', about: 'The noun beside a cue or a number is unclaimed', value: (one) => passedOver(one) },
  {
    name: 'swapped',
    about: 'The same, while a property that no word names is used',
    value: (one) => (unnamed(one).length > 0 ? passedOver(one) * 2 : 0),
  },
  {
    name: 'unnamed',
    about: 'A property that no word names is ranked, added or compared',
    by: (one) => unnamed(one).map(({ proposal }) => roleOf(proposal)),
  },
  {
    name: 'guessed',
    about: 'The most that a word matters which nothing ties to its hop',
    value: ({ account }) => heaviest(account.guessed),
  },
  {
    name: 'guessedClass',
    about: 'The same, by its class',
    value: (one) => heaviest(one.account.guessed) * 2,
    by: ({ account }) => account.guessed.map(({ word }) => tag(word.kind)),
  },
  {
    name: 'loosest',
    about: 'How far the loosest word is from what it stands for',
    value: (one) => loosest(one, anchored(one)),
  },
  {
    name: 'loosestNoun',
    about: 'The same of nouns',
    value: (one) =>
      loosest(
        one,
        anchored(one).filter(({ word }) => word!.kind === 'noun'),
      ) **
        2 *
      2,
  },
  { name: 'loosestValue', about: 'The same of words for values', value: (one) => loosest(one, ofValues(one)) * 2 },
  {
    name: 'loosestFocus',
    about: 'The same of the word for what is asked',
    value: (one) =>
      loosest(
        one,
        anchored(one).filter(({ word }) => word === one.question.focus),
      ),
  },
  {
    name: 'worstFit',
    about: "The ranker's own score for the worst word",
    value: (one) => Math.min(2, ...anchored(one).map((proposal) => one.scorer.fitClue(fitOf(one, proposal)).score)) / 3,
  },
  {
    name: 'partial',
    about: "The most of a property's name that goes unsaid",
    value: (one) => Math.max(0, ...ofValues(one).map((proposal) => 1 - fitOf(one, proposal).name.coveredAnywhere)),
  },
  {
    name: 'unsaid',
    about: 'Hops that no word stands for',
    value: ({ reading: { draft } }) =>
      draft.places.filter(
        (place) =>
          place.parent &&
          !place.hop.nameless &&
          !isValue(place.hop) &&
          !draft.parts.some((part) => part.place === place && part.proposal.anchor),
      ).length / 2,
  },
  {
    name: 'roles',
    about: 'The roles of its parts',
    by: ({ reading }) => [...new Set(reading.draft.parts.map(({ proposal }) => roleOf(proposal)))],
  },
  { name: 'denials', about: 'It has a negation', value: ({ reading }) => reading.ending.denials.length },
  {
    name: 'joins',
    about: 'How its conditions are joined',
    by: ({ reading }) => reading.ending.clauses.filter(({ parts }) => parts.length > 1).map(({ join }) => tag(join)),
  },
  { name: 'asks', about: 'The asking word', by: ({ question }) => tag(question.asks) },
  {
    name: 'start',
    about: 'What it starts from',
    by: ({ reading }) => tag(reading.draft.places[0]!.thing?.carried ?? !reading.draft.places[0]!.thing),
  },
  {
    name: 'columns',
    about: 'How many columns it shows',
    by: ({ reading }) => upTo(reading.draft.parts.filter(({ proposal }) => proposal.action === 'show').length, 4),
  },
  {
    name: 'rowsAsAnswer',
    about: 'It answers with rows that have no names of their own',
    value: ({ reading }) =>
      reading.result?.rows[0]?.some(
        ({ node }) =>
          node !== null && node.kind !== 'literal' && (node.kind === 'nameless' || /\s#?\d+$/.test(node.name)),
      ) ?? false,
  },
  { name: 'flat', about: 'What has the most has only one', value: ({ reading }) => reading.outcome?.flat ?? false },
  {
    name: 'ties',
    about: 'Several tie for first place',
    value: ({ reading: { outcome } }) => !!outcome?.limited && outcome.rows > 1,
  },
  {
    name: 'ending',
    about: "The ranker's own score for the whole shape",
    value: ({ reading }) => reading.clues[0]!.score / 4,
  },
];

function onlyWhere(crowded: boolean, measure: Measure<Case>): Measure<Case> {
  return {
    ...measure,
    name: `${measure.name} ${crowded}`,
    value: (one) => (one.scorer.lexicon.crowded === crowded ? (measure.value?.(one) ?? 1) : 0),
  };
}

export const judgeFeatures = new FeatureList<Case>('judge', [
  ...general,
  ...particular.flatMap((measure) => [onlyWhere(false, measure), onlyWhere(true, measure)]),
]);
