import { sigmoid } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import { nameKey } from '../../text/tokenize.js';
import type { Thing } from '../link/Thing.js';
import { type Draft, liveEchoes, type Part } from '../propose/Draft.js';
import type { Place } from '../propose/Place.js';
import { all, Clue, FeatureList, tag } from '../score/Clue.js';
import type { Reading } from '../score/readings.js';
import type { Scorer } from '../score/Scorer.js';
import { shapeAt } from '../score/wordFeatures.js';
import { isPossessed } from '../words/grammar.js';
import { type Claims, claimsOf, hasWord, type Question, textOf, type Word } from '../words/Question.js';
import { covers, type Span } from '../words/Span.js';
import { type UnlinkedName, unlinkedName } from './unlinkedName.js';
import { isValue } from '../lexicon/Hop.js';

/** A word with the chance that leaving it out changes the question. */
export interface Weighed {
  word: Word;
  weight: number;
}

/** What a reading makes of each word of its question. */
export interface Account {
  things: Thing[];
  /** Words that nothing in the plan stands for. */
  unclaimed: Weighed[];
  /** Words that stand for a hop to which nothing ties them but the model's habit. */
  guessed: Weighed[];
  /** The unclaimed words that matter, as typed. */
  unused: string[];
  /** A word without which it is surely another question: a "not", a number, or one that narrows a type down. */
  vital: string | null;
  unknownName: UnlinkedName | null;
  /** Names that were taken for others that are spelt nearly alike. */
  nearNames: { typed: string; name: string }[];
}

const naming = /^(names?|named|called|titled)$/;
const genericHead = /^(code|value|score|level|amount|figure|status)s?$/;
const matters = 0.6;
const qualifierMatters = 0.35;
const leastFounded = 0.15;
const leastEcho = 0.35;

/** None of these may depend on whether the graph knows the word: the ones that it does not are those to be judged. */
export const idleFeatures = new FeatureList<{ question: Question; word: Word }>('idle', [
  { name: 'kind', about: "The word's class", by: ({ word }) => tag(word.kind) },
  { name: 'word', about: 'The word itself', by: ({ word }) => word.identity },
  {
    name: 'common',
    about: 'How ordinary it is',
    value: ({ word }) => word.commonness * 2,
    by: ({ word }) => tag(word.kind),
  },
  {
    name: 'before',
    about: 'The class before it',
    by: ({ question, word }) => all(tag(word.kind), shapeAt(question, word.at - 1)),
  },
  {
    name: 'after',
    about: 'The class after it',
    by: ({ question, word }) => all(tag(word.kind), shapeAt(question, word.at + 1)),
  },
  {
    name: 'phrase',
    about: 'The word with each neighbour',
    by: ({ question, word }) => [
      all(word.identity, shapeAt(question, word.at - 1)),
      all(word.identity, tag(1), shapeAt(question, word.at + 1)),
    ],
  },
  { name: 'focus', about: 'It says what is asked for', value: ({ question, word }) => word === question.focus },
  {
    name: 'qualifies',
    about: 'It stands before a type, or is said of one',
    value: ({ question, word }) => word.kind !== 'verb' && question.words[word.at + 1]?.inSchema === 'type',
    by: ({ word }) => tag(word.kind),
  },
  { name: 'marked', about: 'It has a capital or is quoted', value: ({ word }) => word.capital || word.quoted },
  {
    name: 'alone',
    about: 'Few other words carry the question',
    value: ({ question }) => 3 / (1 + question.content.length),
    by: ({ word }) => tag(word.kind),
  },
]);

export function thingsIn({ parts }: Draft): Thing[] {
  return parts.flatMap(({ proposal: { test } }) =>
    test?.kind === 'thing' || test?.kind === 'peer' ? (test.thing ?? []) : [],
  );
}

/** The word says a hop of the plan that no word of its class says, whatever job the search gave it. */
function isSaidAnyway(word: Word, { places, parts }: Draft, scorer: Scorer): boolean {
  return (
    word.meanings.length > 0 &&
    places.some(
      (place) =>
        scorer.fit(word, place.hop).name.closeness >= 0.85 &&
        scorer.fit(word, place.hop).name.coveredAnywhere >= 0.45 &&
        !parts.some(
          ({ place: own, proposal }) => own === place && proposal.byName && proposal.word!.kind === word.kind,
        ),
    )
  );
}

/** The words that a reading stands for, by a part, an echo or its ending. */
export function accountedBy({ draft, ending, answer }: Reading, question: Question): Claims {
  let claims = draft.claimed;
  for (const { word, closeness } of liveEchoes(draft)) if (closeness >= leastEcho) claims |= word.bit;
  // Things are shown and picked by their names, though no property holds those.
  if (!isValue(answer.hop) || thingsIn(draft).length > 0)
    for (const { text, bit } of question.content)
      if (naming.test(text) && (text.endsWith('ed') || !isValue(answer.hop))) claims |= bit;
  if (ending.same.length > 0 || draft.places.some(({ turnsBack }) => turnsBack))
    for (const { text, bit } of question.content)
      if (/^(same|both|also|else|shar(es?|ed|ing)|common|co|together)$/.test(text)) claims |= bit;
  // "ICAO code" is the property `icao`.
  for (const { anchor, hop, closeness } of draft.parts.map(({ proposal }) => proposal))
    if (anchor && closeness > 0.9 && isValue(hop) && genericHead.test(question.words[anchor.to]?.text ?? ''))
      claims |= question.words[anchor.to]!.bit;
  for (const { cue } of ending.denials) claims |= claimsOf(question, cue, cue.others);
  return claims;
}

function isNear(question: Question, { topics: [topic], from, to }: Thing): boolean {
  if (!topic || topic.pinned || topic.chance >= 0.99 || from === to) return false;
  const names = [topic.entity.name, ...topic.entity.aliases].map(nameKey).join(' ').split(' ');
  // A word that the dictionary knows was matched by its ending or its meaning, not as a slip of the keys.
  return question.words
    .slice(from, to)
    .some(
      ({ text, commonness, kind }) =>
        commonness === 0 && kind !== 'function' && !names.join('').includes(text.replace(/e?s$/, '')),
    );
}

function runsOf(question: Question, words: Word[]): Span[] {
  const runs: Span[] = [];
  for (const { at } of words) {
    if (runs.at(-1)?.to === at) runs.at(-1)!.to++;
    else runs.push({ from: at, to: at + 1 });
    // A name or a number has a bit for its first word alone.
    const run = runs.at(-1)!;
    while (question.words[run.to]?.bit === 0 && /^(name|number)$/.test(question.words[run.to]!.kind)) run.to++;
  }
  return runs;
}

function weighed(question: Question, word: Word, idle: Weights): Weighed {
  const isSmall = word.kind === 'function' && !question.cues.some((cue) => covers(cue, word.at));
  return {
    word,
    weight: word.kind === 'asking' || isSmall ? 0 : sigmoid(new Clue(idleFeatures, { question, word }, idle).score),
  };
}

function unusedOf(question: Question, unclaimed: Weighed[]): string[] {
  const words = unclaimed
    .filter(({ word, weight }) => weight >= (word.qualifies ? qualifierMatters : matters))
    .map(({ word }) => word);
  return runsOf(question, words).map((span) => textOf(question, span));
}

/** An edge that is a sentence has a relation that says next to nothing, so no other verb is taken to mean it. */
function isMisread({ proposal: { word, hop }, place }: Part, scorer: Scorer): boolean {
  const edge = [place.hop, place.parent?.hop].find((one) => one?.nameless)?.kinds[0]?.type;
  const isSentence =
    !!edge?.edgesOf &&
    scorer.lexicon.schema.properties.some(({ owner, role }) => owner === edge.id && role === 'sentence');
  return isSentence && !!word && word.kind !== 'asking' && !word.inSchema && scorer.closeness(word, hop) < 0.8;
}

function vitalWord({ draft, answer }: Reading, scorer: Scorer, unclaimed: Weighed[]): Word | undefined {
  const { question, lexicon } = scorer;
  const misread = draft.parts.find((part) => isMisread(part, scorer))?.proposal.word;
  if (misread || lexicon.crowded) return misread ?? undefined;
  // "The mayor of X" and "where was X born" must not be answered from whatever X has.
  const isOnlyGuess = (place: Place): boolean =>
    place === answer && question.content.every((word) => scorer.closeness(word, place.hop) < leastEcho);
  const unfounded = draft.parts.find(
    ({ place, proposal: { word, hop, closeness } }) =>
      word &&
      word.kind !== 'asking' &&
      closeness < leastFounded &&
      (isPossessed(question, word) || isOnlyGuess(place)) &&
      !scorer.knowsPair(word, hop),
  )?.proposal.word;
  if (unfounded) return unfounded;
  const mismeasured = draft.parts.find(
    ({ proposal: { action, word, hop, closeness, trigger } }) =>
      action === 'rank' &&
      word?.kind === 'noun' &&
      word.at === trigger.to &&
      isValue(hop) &&
      closeness < 0.25 &&
      !scorer.knowsPair(word, hop),
  )?.proposal.word;
  if (mismeasured) return mismeasured;
  // "The largest population" must not be answered by area.
  const isSwapped = ({ kind, at, inSchema }: Word): boolean =>
    kind === 'noun' &&
    draft.parts.some(
      ({ proposal: { action, anchor, trigger, hop } }) =>
        action === 'rank' &&
        !anchor &&
        ((trigger.to === at &&
          hasWord(question, /^(has|have|had|with)$/, { from: trigger.from - 2, to: trigger.from })) ||
          (question.words[at - 1]?.text === 'by' && inSchema !== 'type')) &&
        scorer.closeness(question.words[trigger.to - 1]!, hop) < 0.95,
    );
  // A yes or no shows nothing by which a person could see that another claim was checked.
  const isVital = ({ word, weight }: Weighed): boolean =>
    word.negated ||
    isSwapped(word) ||
    (word.qualifies && weight >= qualifierMatters) ||
    ((word.kind === 'number' || question.asks === 'whether') && weight >= matters);
  return unclaimed.find(isVital)?.word;
}

export function accountFor(reading: Reading, scorer: Scorer, idle: Weights): Account {
  const { question } = scorer;
  const { draft } = reading;
  const things = thingsIn(draft);
  const said = question.content.filter((word) => isSaidAnyway(word, draft, scorer));
  const accounted = said.reduce((claims, { bit }) => claims | bit, accountedBy(reading, question));
  const weigh = (word: Word): Weighed => weighed(question, word, idle);
  const unclaimed = question.content.filter(({ bit }) => (bit & accounted) === 0).map(weigh);
  const guessed = draft.parts.flatMap(({ proposal: { word, hop } }) =>
    word && scorer.closeness(word, hop) < 0.25 && !said.includes(word) ? [weigh(word)] : [],
  );
  const isTied = (word: Word): boolean =>
    word.bit !== 0 &&
    (word.bit & accounted) !== 0 &&
    !guessed.some((one) => one.word === word) &&
    !(
      word.capital &&
      word.at > 0 &&
      !word.inSchema &&
      draft.parts.some(({ proposal }) => proposal.word === word && proposal.closeness < 0.8)
    );
  const explained = [
    ...question.words
      .filter(
        (word) =>
          isTied(word) ||
          word.kind === 'function' ||
          word.negated ||
          (word.inSchema && !word.quoted) ||
          (!word.capital && word.commonness > 0),
      )
      .map(({ at }) => ({ from: at, to: at + 1 })),
    ...[...question.quantities, ...question.quotes].filter(
      (span) => (claimsOf(question, span) & draft.claimed) !== 0 && !things.some((thing) => covers(thing, span.from)),
    ),
  ];
  const negation = question.cues.find(
    (cue) =>
      cue.kind === 'not' &&
      (claimsOf(question, cue) & accounted) === 0 &&
      !hasWord(question, /^(or|whether)$/, { from: cue.from - 1, to: cue.from }),
  );
  const vital = vitalWord(reading, scorer, unclaimed);
  return {
    things,
    unclaimed,
    guessed,
    unused: unusedOf(question, unclaimed),
    vital: negation
      ? negation.text === 't'
        ? 'not'
        : negation.text
      : vital
        ? textOf(question, runsOf(question, [vital])[0]!)
        : null,
    unknownName: unlinkedName(
      question.text,
      question.words,
      things,
      explained.filter((span) => !things.some((thing) => covers(thing, span.from))),
    ),
    nearNames: things
      .filter((thing) => isNear(question, thing))
      .map((thing) => ({ typed: textOf(question, thing), name: thing.topics[0]!.entity.name })),
  };
}

/** For a question that has no reading at all: its likely names, and the words that the graph does not know. */
export function accountForNothing({ question, things: all }: Scorer, idle: Weights): Account {
  const things = all.filter(({ chance, carried }) => chance > 0.5 && !carried);
  const unclaimed = question.content
    .filter((word) => !word.inSchema && !things.some((thing) => covers(thing, word.at)))
    .map((word) => weighed(question, word, idle));
  const known = question.words
    .filter((word) => word.inSchema || word.kind === 'function' || (!word.capital && word.commonness > 0))
    .map(({ at }) => ({ from: at, to: at + 1 }));
  return {
    things,
    unclaimed,
    guessed: [],
    unused: unusedOf(question, unclaimed),
    vital: null,
    unknownName: unlinkedName(question.text, question.words, things, known),
    nearNames: [],
  };
}
