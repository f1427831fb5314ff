import { sigmoid } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import { isFunctionWord } from '../../text/english.js';
import { nameKey, wordsOf } from '../../text/tokenize.js';
import type { Thing } from '../link/Thing.js';
import { type Draft, liveEchoes } from '../propose/Draft.js';
import { all, Clue, FeatureList, tag } from '../score/Clue.js';
import type { Reading } from '../score/readings.js';
import type { Scorer } from '../score/Scorer.js';
import { shapeAt } from '../score/wordFeatures.js';
import { type Claims, claimsOf, hasWord, type Question, textOf, type Word } from '../words/Question.js';
import { covers, type Span } from '../words/Span.js';
import { type UnlinkedName, unlinkedName } from './unlinkedName.js';
import { vitalWord } from './vitalWord.js';
import { matters, qualifierMatters, type Weighed } from './Weighed.js';
import { isValue } from '../lexicon/Hop.js';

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
const leastEcho = 0.35;
const oneStep = /^(direct(ly)?|immediate(ly)?|nonstop)$/;
const genericHead = /^(code|value|score|level|amount|figure|status)s?$/;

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
  // A link is one step, unless the question asks for any depth.
  if (draft.places.some(({ hop }) => hop.property && !isValue(hop)))
    for (const { text, bit } of question.content) if (oneStep.test(text)) claims |= bit;
  for (const { cue } of ending.denials) claims |= claimsOf(question, cue, cue.others);
  return claims;
}

function isNear(question: Question, { topics: [topic], from, to }: Thing): boolean {
  if (!topic || topic.pinned || from === to) return false;
  const typed = question.words.slice(from, to).map(({ text }) => text);
  // "La La Land" is only the end of "Going Down in La-La Land".
  const isTail = (name: string): boolean => {
    const words = wordsOf(name);
    return (
      words.slice(0, words.indexOf(typed[0]!)).filter((word) => !isFunctionWord(word)).length >= 1 &&
      words.length - typed.length >= 3
    );
  };
  if (typed.length > 1 && [topic.entity.name, ...topic.entity.aliases].every(isTail)) return true;
  if (topic.chance >= 0.99) return false;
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
  const vital = vitalWord(reading, scorer, unclaimed, guessed);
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
