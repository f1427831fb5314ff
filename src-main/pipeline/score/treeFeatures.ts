import type { Feature } from '../../learning/features.js';
import { type Hop, isValue, shareKind } from '../lexicon/Hop.js';
import type { Place } from '../propose/Place.js';
import type { Question, Word } from '../words/Question.js';
import type { Span } from '../words/Span.js';
import { isBearer, reversesName } from '../words/grammar.js';
import { all, FeatureList, tag, upTo } from './Clue.js';
import type { Usage } from './partFeatures.js';
import { type Fit, shapeAt, targetOf } from './wordFeatures.js';

// Whether the parts hang together as the sentence and the graph suggest.

function sortOf({ property, inverse, single, nameless, narrows, owner }: Hop): Feature {
  return tag(
    !property
      ? 'start'
      : nameless
        ? 'into nameless'
        : owner?.nameless
          ? 'out of nameless'
          : `${inverse} ${single} ${narrows}`,
  );
}

export const unsaidFeatures = new FeatureList<{ hop: Hop }>('unsaid', [
  {
    name: 'any',
    about: 'A hop that no word stands for',
    value: ({ hop }) => !hop.nameless && !!hop.property,
    guess: -1.5,
  },
  { name: 'sort', about: 'Its direction, and whether it leads to one thing or many', by: ({ hop }) => sortOf(hop) },
  {
    name: 'plain',
    about: 'Its name says no more than that one thing belongs to another',
    value: ({ hop }) => hop.plain,
    guess: 1,
  },
  {
    name: 'upstaged',
    about: 'Another relation between the same types has such a name',
    value: ({ hop }) => hop.upstaged,
    guess: -2,
  },
  {
    name: 'rivalled',
    about: 'Other relations join the same two types',
    value: ({ hop }) => hop.rivalled,
    guess: -1,
    most: -0.5,
  },
  { name: 'twoWay', about: 'It leads to more of the same type', value: ({ hop }) => hop.twoWay },
  { name: 'terms', about: 'The terms of its name', value: () => 0.5, by: ({ hop }) => hop.terms },
  { name: 'taught', about: 'This very hop', local: true, by: ({ hop }) => hop.identity },
]);

export interface PlaceUse {
  question: Question;
  place: Omit<Place, 'clue'>;
  /** The share of the things before that have the hop; null where only the schema is known. */
  share: number | null;
  /** The question as pairs of words. */
  phrases: Feature[];
  crowded: boolean;
  /** The hop classifier's log-odds that the question needs more than one, two and three hops. */
  deeperThan: number[];
}

function oddsOfDepth({ place, deeperThan }: PlaceUse): number {
  let start = place;
  while (start.parent) start = start.parent;
  const isStep = start.thing && place.depth > 1 && !place.parent!.hop.nameless;
  return isStep ? Math.max(-2, Math.min(1, (deeperThan[place.depth - 2] ?? -9) / 3)) : 0;
}

function revisits({ place }: PlaceUse): boolean {
  for (let earlier = place.parent; earlier; earlier = earlier.parent)
    if (shareKind(earlier.hop.kinds.slice(0, 1), place.hop.kinds.slice(0, 1))) return true;
  return false;
}

export const placeFeatures = new FeatureList<PlaceUse>('place', [
  {
    name: 'depth',
    about: 'How many hops lie behind it',
    by: ({ place }) => all(tag(isValue(place.hop)), upTo(place.depth, 5)),
  },
  {
    name: 'sort',
    about: "The hop's direction, and whether it leads to one thing or many",
    by: ({ place }) => sortOf(place.hop),
  },
  { name: 'route', about: "The hop classifier's odds of going this far from a name", value: oddsOfDepth, guess: 0.5 },
  { name: 'absent', about: 'None of the things before has the hop', value: ({ share }) => share === 0, guess: -2 },
  { name: 'thin', about: 'Only some of them do', value: ({ share }) => (share ? -Math.log(share) : 0) },
  {
    name: 'turnsBack',
    about: 'It goes back along the relation that it came by',
    value: ({ place }) => place.turnsBack,
    guess: -2,
  },
  {
    name: 'shares',
    about: 'The same, in a question about something shared',
    value: ({ place, question }) => place.turnsBack && question.shares,
    guess: 3,
  },
  {
    name: 'turnsAtValue',
    about: 'It goes on from a value',
    value: ({ place }) => !!place.parent?.parent && isValue(place.parent.hop),
  },
  {
    name: 'revisits',
    about: 'Its type was met before',
    value: (use) => !use.place.turnsBack && revisits(use),
    by: ({ place }) => tag(place.hop.twoWay),
  },
  {
    name: 'fans',
    about: 'It goes to one thing and out again to many',
    value: ({ place }) => !!place.parent?.hop.single && !place.hop.single && place.hop.inverse,
  },
  {
    name: 'size',
    about: 'How much the graph uses the relation or the type, where there are few',
    value: ({ place: { hop }, crowded }) =>
      crowded ? 0 : Math.min(8, Math.log1p(hop.property?.facts ?? hop.narrowedTo?.type.count ?? 0)) / 6,
  },
  { name: 'terms', about: 'The terms of its name', value: () => 0.3, by: ({ place }) => place.hop.terms },
  {
    name: 'taught',
    about: 'This very hop, at this depth',
    local: true,
    value: () => 0.7,
    by: ({ place }) => [place.hop.identity, all(place.hop.identity, upTo(place.depth, 5))],
  },
  {
    name: 'taughtPair',
    about: 'This hop after that one',
    local: true,
    value: ({ place }) => (place.parent ? 0.5 : 0),
    by: ({ place }) => all(place.parent!.hop.identity, place.hop.identity),
  },
  {
    name: 'taughtPhrases',
    about: "This hop with the question's wording",
    local: true,
    value: ({ place }) => !!place.parent,
    by: ({ place, phrases }) => phrases.map((phrase) => all(phrase, place.hop.identity, upTo(place.depth, 5))),
  },
]);

/** Where a part's place lies, seen from the place of the part before. */
export const attachments = [
  'same place',
  'its owner',
  'another place',
  'on from it',
  'beside it',
  'on from another',
  'first',
] as const;

export interface Attachment {
  usage: Usage;
  last: Usage | null;
  where: (typeof attachments)[number];
  /** How many hops that no word stands for lead to it. */
  unsaid: number;
  /** Another part has the same words; and the draft has another part with this action. */
  sharesWords: boolean;
  repeatsAction: boolean;
}

function gapOf({ usage, last }: Attachment): Span {
  return last!.from < usage.from ? { from: last!.to, to: usage.from } : { from: usage.to, to: last!.from };
}

function way({ usage, last }: Attachment): Feature {
  return tag(last ? Math.sign(usage.from - last.from) : null);
}

/** The classes at both ends of the gap between two parts, articles aside. */
function joints(attachment: Attachment): [Feature, Feature] {
  const { question } = attachment.usage;
  const gap = gapOf(attachment);
  const words = question.words
    .slice(gap.from, Math.max(gap.from, gap.to))
    .filter(({ text }) => !/^(the|a|an)$/.test(text));
  const comma = tag(question.words[gap.from]?.punctuationBefore);
  return [all(comma, words[0]?.shape ?? tag('')), words.at(-1)?.shape ?? comma];
}

function classOf({ question: { words, focus }, from, to }: Usage): Feature {
  return tag(focus && focus.at >= from && focus.at < to ? 'focus' : words[to - 1]!.kind);
}

/** A possessive, an "of" or a relative pronoun stands between the two, and so marks a step. */
function isJointed(attachment: Attachment): boolean {
  const { from, to } = gapOf(attachment);
  return attachment.usage.question.words
    .slice(from, to)
    .some(({ text }) => /^(s|of|that|whose|which|who|where)$/.test(text));
}

const hasLast = ({ last }: Attachment): boolean => last !== null;

export const attachFeatures = new FeatureList<Attachment>('attach', [
  {
    name: 'where',
    about: 'Where the part goes, by its role',
    by: ({ usage, where, unsaid }) => [
      all(usage.role, tag(where)),
      all(usage.role, usage.target, tag(where), upTo(unsaid, 2)),
    ],
  },
  {
    name: 'way',
    about: 'The same, by the way that the sentence is read',
    value: hasLast,
    by: (one) => all(way(one), tag(one.where), one.last!.target, one.usage.target),
  },
  {
    name: 'roles',
    about: 'This role after that',
    value: hasLast,
    by: (one) => [
      all(one.last!.role, one.usage.role, way(one)),
      all(one.last!.role, one.usage.role, way(one), tag(one.where)),
    ],
  },
  {
    name: 'joint',
    about: 'The words that join the two parts, with where it goes',
    value: hasLast,
    by: (one) => joints(one).map((joint, end) => all(all(tag(end), joint), way(one), tag(one.where), one.last!.target)),
  },
  {
    name: 'jointRoles',
    about: 'The same, with both roles',
    value: hasLast,
    by: (one) => joints(one).map((joint, end) => all(all(tag(end), joint), way(one), one.last!.role, one.usage.role)),
  },
  {
    name: 'classes',
    about: 'Whether each of the two is a noun, a verb or what is asked for: a verb and its object are one hop',
    value: hasLast,
    by: (one) => [
      all(classOf(one.last!), classOf(one.usage), tag(one.where)),
      all(classOf(one.last!), classOf(one.usage), tag(one.where), all(way(one), tag(isJointed(one)))),
    ],
  },
  {
    name: 'passed',
    about: 'How many words between them went by',
    value: hasLast,
    by: (one) =>
      all(
        way(one),
        tag(one.where),
        upTo(one.usage.question.content.filter(({ at }) => at >= gapOf(one).from && at < gapOf(one).to).length, 3),
      ),
  },
  {
    name: 'unsaid',
    about: 'How many hops go unsaid, by the word before',
    value: ({ unsaid }) => unsaid,
    by: ({ usage }) => shapeAt(usage.question, usage.from - 1),
  },
  {
    name: 'sharesWords',
    about: 'Two parts have the same words',
    value: ({ sharesWords }) => sharesWords,
    by: ({ usage, last }) => all(usage.role, last?.role ?? tag(null)),
  },
  {
    name: 'repeatsAction',
    about: 'The draft already has such a part',
    value: ({ repeatsAction }) => repeatsAction,
    by: ({ usage }) => usage.role,
  },
]);

/** A word that stands for a hop, and the words for where the hop starts. */
export interface Direction {
  fit: Fit;
  party: Span;
}

/** 1 if grammar has the hop run this way, -1 if the other way, and 0 if it does not say. */
export function agreement(question: Question, word: Word, hop: Hop, party: Span): number {
  const bearer = hop.name && isBearer(question, word, party, hop.name.form);
  return bearer === null ? 0 : bearer === (hop.toBearer !== reversesName(word, hop.name!)) ? -1 : 1;
}

const agrees = ({ fit, party }: Direction): number => agreement(fit.question, fit.word, fit.hop, party);
/** Grammar says little of a relation whose name is not the word's. */
const leastTrust = 0.2;
const trust = ({ fit }: Direction): number => leastTrust + (1 - leastTrust) * fit.name.closeness;
const setting = ({ fit: { question, word }, party }: Direction): Feature =>
  all(tag(word.kind), tag(word.at < party.from), shapeAt(question, word.at < party.from ? word.at + 1 : word.at - 1));

export const directionFeatures = new FeatureList<Direction>('direction', [
  { name: 'agrees', about: 'Grammar has the hop run this way', value: (one) => agrees(one) * trust(one), guess: 1 },
  {
    name: 'agreesByForm',
    about: "The same, by the word's class and the form of the relation's name",
    value: (one) => agrees(one) * trust(one),
    by: ({ fit }) => all(tag(fit.word.kind), tag(fit.hop.name!.form)),
  },
  {
    name: 'agreesTwoWay',
    about: 'The same, where only grammar can tell',
    value: (one) => (one.fit.hop.twoWay ? agrees(one) * trust(one) : 0),
    guess: 2,
  },
  {
    name: 'toBearer',
    about: 'It leads to the bearer, by how the word stands in the sentence',
    value: (one) => (one.fit.hop.toBearer ? 1 : -1) * trust(one),
    by: setting,
  },
  {
    name: 'doubt',
    about: 'An untied word stands where a relation would',
    value: ({ fit }) => Math.max(0, 1 - fit.closeness * 1.6),
    by: (one) => all(setting(one), targetOf(one.fit.hop)),
  },
  {
    name: 'taught',
    about: 'The word, standing so, with this very hop',
    local: true,
    value: () => 0.7,
    by: (one) => all(one.fit.word.identity, setting(one), one.fit.hop.identity),
  },
]);

export const meetingFeatures = new FeatureList<{ holds: boolean; asks: Question['asks'] }>('meeting', [
  {
    name: 'holds',
    about: 'A second name is, or is not, among what the first leads to',
    value: ({ holds, asks }) => (holds ? 1 : -1) * (asks === 'whether' ? 0.2 : 1),
    guess: 1,
  },
]);

export const rarityFeatures = new FeatureList<number>('rarity', [
  {
    name: 'unnamed',
    about: 'No word names the link to a thing, and the thing has far more links of another relation',
    value: (rarity) => rarity,
    guess: -2.5,
    most: -2.5,
  },
]);
