import type { Feature } from '../../learning/features.js';
import { nounCategory } from '../../text/wordnet/sensesOf.js';
import { Category } from '../../text/wordnet/wordNet.js';
import { memoizeFor } from '../../text/memoize.js';
import { nameKey } from '../../text/tokenize.js';
import { type Hop, isValue } from '../lexicon/Hop.js';
import { type Draft, isAggregate, liveEchoes, type Part, stepsOf } from '../propose/Draft.js';
import { type Clause, type Denial, type Ending, holderOf, isNamed, startOf } from '../propose/endings.js';
import { pathBetween, type Place } from '../propose/Place.js';
import { roleOf } from '../propose/Proposer.js';
import { wordsAt } from '../propose/Sweep.js';
import { type Asks, claimsOf, continues, hasWord, type Question, type Word } from '../words/Question.js';
import { all, FeatureList, tag, upTo } from './Clue.js';
import { misfitOf } from './misfit.js';
import type { Scorer } from './Scorer.js';
import { agreement } from './treeFeatures.js';
import { type Fit, shapeAt, targetOf } from './wordFeatures.js';

// Whether a finished draft is, as a whole, what the question asks for.

export interface Whole {
  scorer: Scorer;
  question: Question;
  draft: Draft;
  ending: Ending;
  shown: Part[];
  /** The place of the first column. */
  answer: Place;
  /** The log-odds, by the hop classifier, that the question needs more than one, two and three hops. */
  deeperThan: number[];
}

/** The word that stands for a place's hop, or else says its name. */
function wordFor(draft: Draft, place: Place): Word | undefined {
  const own = draft.parts.find(
    ({ place: at, proposal }) => at === place && proposal.byName && proposal.word!.kind !== 'asking',
  )?.proposal.word;
  return (
    own ??
    liveEchoes(draft).find(({ hop, clue }) => hop === place.hop && (clue.subject as { fit: Fit }).fit.byName)?.word
  );
}

/** How many relations are walked against the grammar, going by the names at their ends. */
export function againstGrammar({ question, draft, scorer }: Pick<Whole, 'question' | 'draft' | 'scorer'>): number {
  let count = 0;
  for (const place of draft.places) {
    const word = place.hop.twoWay || place.hop.name?.form === 'verb' ? wordFor(draft, place) : undefined;
    const from = place.parent?.hop.nameless ? place.parent.parent : place.parent;
    if (!word || !from || scorer.fit(word, place.hop).name.closeness < 0.6) continue;
    // Between two types the graph settles the direction, unless a name stands as the object of the relation's own verb.
    const hasObject =
      word.kind === 'verb' && question.words[word.at + 1]?.kind === 'name' && !place.hop.property!.symmetric;
    if (!place.hop.twoWay && !(hasObject && scorer.fit(word, place.hop).name.covered > 0.95)) continue;
    const agrees = (end: Place): number => {
      const party = wordsAt(draft, end);
      return party ? agreement(question, word, place.hop, party) * (end === from ? 1 : -1) : 0;
    };
    const named = [from, place].filter((end) => isNamed(draft, end));
    if ((named.length > 0 ? named : [from, place]).reduce((sum, end) => sum + agrees(end), 0) < 0) count++;
  }
  return count;
}

const askedFor: Partial<Record<Asks, number>> = { who: Category.person, where: Category.location, when: Category.time };

/** The dictionary's broad classes of what a hop reaches, by its name, its type and its things' names. */
const categoriesOf = memoizeFor((hop: Hop): number[] => [
  hop.toBearer ? nounCategory(hop.name!.head?.text ?? '') : -1,
  nounCategory(hop.reaches[0]?.wording.at(-1)!.text ?? ''),
  hop.timely
    ? Category.time
    : (hop.samples.map((name) => nounCategory(nameKey(name))).sort()[hop.samples.length >> 1] ?? -1),
]);

function votes(hop: Hop, category: number | undefined): number {
  return category === undefined || category < 0
    ? 0
    : categoriesOf(hop).filter(
        (one) => one === category || (category === Category.location && one === Category.naturalObject),
      ).length;
}

function focusFit({ question, scorer, answer }: Whole): Fit | null {
  return question.focus?.meanings.length ? scorer.fit(question.focus, answer.hop) : null;
}

function hopsOf({ draft }: Whole): number {
  return Math.max(...draft.places.map(({ depth }) => depth));
}

function shapeOf({ draft, shown }: Whole): Feature {
  const roles = draft.parts
    .filter(({ proposal }) => proposal.action !== 'visit' && (proposal.action !== 'test' || isAggregate(proposal)))
    .map(({ proposal }) => roleOf(proposal));
  return [...new Set(roles)].sort().reduce((shape, role) => all(shape, role), tag(shown.length === 0));
}

/** Places that lead to nothing that is shown or tested. */
export function looseEnds({ draft, answer, ending }: Pick<Whole, 'draft' | 'answer' | 'ending'>): Place[] {
  const denied = ending.denials.flatMap(({ clauses }) =>
    clauses.flatMap(({ parts }) => parts.map(({ place }) => place)),
  );
  const isLeaf = (place: Place): boolean =>
    draft.places.filter(({ parent }) => parent === place).length + (place.parent ? 1 : 0) <= 1;
  return draft.places.filter(
    (place) =>
      place !== answer &&
      isLeaf(place) &&
      !denied.includes(place) &&
      !ending.same.includes(place) &&
      draft.parts.every((part) => part.place !== place || part.proposal.action === 'visit'),
  );
}

/** Links that no word names, though other relations join the same types. One that leads straight back needs no word. */
export function guessedLinks({ draft, scorer }: Pick<Whole, 'draft' | 'scorer'>): number {
  const isSaid = (hop: Hop): boolean =>
    scorer.question.content.some(
      (word) =>
        word.kind !== 'asking' &&
        word.meanings.length > 0 &&
        scorer.fit(word, hop).name.closeness >= 0.45 &&
        scorer.fit(word, hop).outdone === 0,
    );
  return draft.places.filter(({ hop, turnsBack }) => hop.rivalled && !turnsBack && !isSaid(hop)).length;
}

/** In "the capital and the currency", nouns of the schema that are listed with a column and are none themselves. */
function listedUnshown({ question: { words }, draft, shown }: Whole): number {
  const areListed = (to: number, from: number): boolean => {
    const between = words.slice(to, from).filter(({ text }) => !/^(the|its|their)$/.test(text));
    return (
      from >= to &&
      (between.length === 0 ? words[to]?.punctuationBefore === ',' : between.length === 1 && between[0]!.text === 'and')
    );
  };
  const asked = shown.length > 0 ? shown : draft.parts.filter(({ proposal }) => proposal.byName);
  return words.filter(
    ({ kind, inSchema, bit, at }) =>
      kind === 'noun' &&
      inSchema &&
      bit !== 0 &&
      (bit & draft.claimed) === 0 &&
      asked.some(({ proposal: { anchor } }) => anchor && (areListed(anchor.to, at) || areListed(at + 1, anchor.from))),
  ).length;
}

function ofOne({ draft, answer }: Whole): number {
  const named = draft.parts.filter(
    ({ place, proposal: { test } }) =>
      test?.kind === 'thing' &&
      test.thing.is.kind === 'entities' &&
      test.thing.nodes.length === 1 &&
      draft.parts.filter((part) => part.place === place && part.proposal.test).length === 1,
  );
  const isOne = (place: Place): boolean =>
    named.some((part) =>
      pathBetween(part.place, place).every(
        (one, at, path) => at === 0 || (one.parent === path[at - 1] ? one.hop.single : path[at - 1]!.hop.singleBack),
      ),
    );
  return draft.parts.filter(({ place, proposal }) =>
    proposal.action === 'rank'
      ? isOne(isAggregate(proposal) ? answer : place)
      : proposal.action === 'show' && isAggregate(proposal) && isOne(place),
  ).length;
}

const mixes = ({ shown }: Whole): boolean =>
  shown.some(({ proposal }) => isAggregate(proposal)) && shown.some(({ proposal }) => !isAggregate(proposal));
const isGrouped = ({ draft }: Whole): boolean => draft.parts.some(({ proposal }) => isAggregate(proposal));
const counting = ({ draft }: Whole): Part | undefined => draft.parts.find(({ proposal }) => proposal.taken === 'count');
const start = ({ draft }: Whole): Feature => tag(draft.places[0]!.thing?.carried ?? draft.places[0]!.thing?.is.kind);
const answerPart = ({ draft, answer }: Whole): Part | undefined => draft.parts.find(({ place }) => place === answer);
const isCount = ({ shown }: Whole): boolean => shown[0]?.proposal.taken === 'count';
const answerTarget = (whole: Whole): Feature => (isCount(whole) ? tag('count') : targetOf(whole.answer.hop));

function conjunctions({ question }: Whole): number {
  return question.words.filter(({ text, punctuationBefore }) => text === 'and' || punctuationBefore === ',').length;
}

function joinWords({ question }: Whole, { parts, join }: Clause): Feature[] {
  const between = question.words.slice(parts[0]!.proposal.trigger.to, startOf(parts.at(-1)!));
  const sort = all(tag(join), tag(parts[0]!.proposal.test!.kind), tag(parts[0]!.place.hop.single));
  return [
    sort,
    all(tag(join), tag(hasWord(question, /^(both|also|shared?|common)$/))),
    all(tag(join), upTo(between.length / 2, 3)),
    ...between.slice(0, 3).map(({ shape }) => all(tag(join), shape)),
  ];
}

function denialWords({ question, answer }: Whole, { cue, clauses, scope }: Denial): Feature[] {
  const [first] = clauses[0]!.parts as [Part];
  const isHere = holderOf(first.place) === holderOf(answer);
  return [
    all(tag(scope), tag(isHere), tag(first.proposal.action)),
    all(tag(scope), tag(isHere), shapeAt(question, cue.from - 1)),
    all(tag(scope), tag(isHere), shapeAt(question, cue.to)),
    all(tag(scope), tag(cue.text)),
    all(tag(scope), upTo(clauses.length, 3), tag(first.proposal.trigger.from > cue.from)),
  ];
}

const pointing =
  /^(it|its|they|them|their|those|these|that|this|he|she|his|her|him|there|ones?|only|just|and|about|also|among|same)$/;

export const endingFeatures = new FeatureList<Whole>('ending', [
  {
    name: 'shape',
    about: 'The set of roles that its parts have',
    by: (whole) => [shapeOf(whole), all(shapeOf(whole), tag(whole.question.asks))],
  },
  {
    name: 'start',
    about: 'What it was read outwards from',
    by: (whole) => [start(whole), all(start(whole), shapeOf(whole))],
  },
  {
    name: 'asks',
    about: 'The asking word with the sort of answer',
    by: (whole) => all(tag(whole.question.asks), answerTarget(whole)),
  },
  {
    name: 'asksCategory',
    about: 'The asking word with the broad classes of the answer',
    value: () => 0.5,
    by: ({ question, answer }) =>
      categoriesOf(answer.hop).map((category, at) => all(tag(question.asks), tag(at), tag(category))),
  },
  {
    name: 'asksTerms',
    about: "The asking word with the terms of the last relation's name",
    by: ({ question, answer }) => answer.hop.terms.map((term) => all(tag(question.asks), term)),
  },
  {
    name: 'asksType',
    about: 'The asking word, and the word for what is asked, with the type of the answer',
    value: ({ answer }) => (answer.hop.reaches.length > 0 ? 0.7 : 0),
    by: ({ question, answer }) =>
      [tag(question.asks), question.focus?.identity ?? tag(null)].map((word) =>
        all(word, answer.hop.reaches[0]!.wording.at(-1)!.identity),
      ),
  },
  {
    name: 'wanted',
    about: 'The answer is a person, a place or a time, as was asked',
    value: ({ question, answer }) => Math.min(2, votes(answer.hop, askedFor[question.asks])),
    guess: 0.7,
  },
  {
    name: 'passesPeople',
    about: 'It asks who, and the plan passes by people to answer with something else',
    value: ({ question, draft, answer }) =>
      question.asks === 'who' &&
      !isValue(answer.hop) &&
      votes(answer.hop, Category.person) === 0 &&
      draft.places.some(
        (place) => !isNamed(draft, place) && !isValue(place.hop) && votes(place.hop, Category.person) > 0,
      ),
    guess: -2,
    most: -1.5,
  },
  {
    name: 'focusName',
    about: 'The word for what is asked names the last relation',
    value: (whole) => (whole.answer.hop.toBearer ? (focusFit(whole)?.name.closeness ?? 0) : 0),
  },
  {
    name: 'focusType',
    about: 'It names the type of the answer',
    value: (whole) => focusFit(whole)?.reach.closeness ?? 0,
  },
  { name: 'focusKind', about: 'The answers are kinds of it', value: (whole) => focusFit(whole)?.kind ?? 0 },
  {
    name: 'focusMisfit',
    about: 'It fits the answer in no way',
    value: (whole) => 1 - (focusFit(whole)?.closeness ?? 1),
    by: ({ shown }) => tag(shown.length === 0),
  },
  {
    name: 'focusOtherType',
    about: 'It names a type, and things of another are the answer',
    value: (whole) =>
      whole.question.focus?.inSchema === 'type' &&
      !whole.scorer.lexicon.crowded &&
      whole.shown.length <= 1 &&
      !isValue(whole.answer.hop) &&
      (focusFit(whole)?.closeness ?? 1) < 0.5,
    guess: -3,
    most: -2,
  },
  {
    name: 'focusCategory',
    about: 'It is of the same broad class as the answer',
    value: ({ question, answer }) =>
      question.focus ? Math.min(2, votes(answer.hop, nounCategory(question.focus.text))) : 0,
  },
  {
    name: 'focusValue',
    about: 'Its broad class with the sort of answer',
    value: ({ question }) => (question.focus ? 0.5 : 0),
    by: (whole) => all(tag(nounCategory(whole.question.focus!.text)), answerTarget(whole)),
  },
  {
    name: 'focusRole',
    about: 'What the reading does with it',
    value: ({ question }) => !!question.focus,
    by: ({ question, draft, answer }) => {
      const part = draft.parts.find(({ proposal }) => (proposal.claims & question.focus!.bit) !== 0);
      return part
        ? all(roleOf(part.proposal), tag(part.place === answer))
        : tag(liveEchoes(draft).some(({ word, hop }) => word === question.focus && hop === answer.hop));
    },
  },
  {
    name: 'unshown',
    about: 'Which place is the answer, where no part says so',
    value: ({ shown }) => shown.length === 0,
    by: (whole) =>
      all(
        start(whole),
        tag(whole.answer === whole.draft.places[0]),
        tag(whole.answer === whole.draft.parts.at(-1)!.place),
        tag(answerPart(whole)?.proposal.action),
      ),
  },
  {
    name: 'answerWord',
    about: "How many content words lie before the answer's own",
    value: (whole) => !!answerPart(whole),
    by: (whole) =>
      all(
        start(whole),
        upTo(
          whole.question.content.filter(({ at, kind }) => at < startOf(answerPart(whole)!) && kind !== 'asking').length,
          3,
        ),
      ),
  },
  {
    name: 'columns',
    about: 'How many columns, against the commas and "and"s',
    by: (whole) => all(upTo(whole.shown.length, 4), upTo(conjunctions(whole), 3)),
  },
  {
    name: 'owners',
    about: 'How many different things the columns belong to',
    by: ({ shown }) => upTo(new Set(shown.map(({ place }) => holderOf(place))).size, 3),
  },
  {
    name: 'showsHolder',
    about: 'It shows some things and also their values',
    value: ({ shown }) =>
      shown.some(
        ({ place, proposal }) =>
          !isAggregate(proposal) &&
          isValue(place.hop) &&
          shown.some((other) => other.place === place.parent && !isAggregate(other.proposal)),
      ),
  },
  {
    name: 'showsGiven',
    about: 'It shows what the question itself gave',
    value: ({ shown, draft }) => shown.some(({ place }) => isNamed(draft, place)),
    by: ({ shown }) => upTo(shown.length, 2),
  },
  {
    name: 'groups',
    about: 'It gives totals by group, with or without a word such as "each"',
    by: (whole) =>
      all(
        tag(mixes(whole)),
        tag(hasWord(whole.question, /^(each|every|per|different|corresponding|respective|along|together)$/)),
        tag(isGrouped(whole)),
      ),
  },
  {
    name: 'byValue',
    about: 'Groups go by the value shown, by whether its owner is named',
    value: (whole) => isGrouped(whole) || whole.ending.clauses.some(({ join }) => join === 'each'),
    by: (whole) => {
      const holder = holderOf(whole.answer);
      const named =
        whole.draft.parts.some(({ place }) => place === holder) ||
        liveEchoes(whole.draft).some(({ hop }) => hop === holder.hop);
      return [
        all(tag(whole.ending.byValue), tag(named), targetOf(whole.answer.hop)),
        all(
          tag(whole.ending.byValue),
          tag(whole.question.words[answerPart(whole)?.proposal.anchor?.to ?? 0]?.text === 'of'),
        ),
      ];
    },
  },
  {
    name: 'withZeros',
    about: 'Things with none are counted too',
    value: ({ ending }) => ending.withZeros,
    by: (whole) => {
      const { action, test } = counting(whole)!.proposal;
      return all(tag(action), tag(test?.kind === 'constant' && (test.value === 0 ? 'none' : test.op)));
    },
  },
  {
    name: 'countsOne',
    about: 'It counts what each group can have only one of',
    value: (whole) => {
      const part = counting(whole);
      const path =
        part && (part.proposal.action !== 'show' || mixes(whole))
          ? pathBetween(holderOf(whole.answer), holderOf(part.place))
          : [];
      return (
        path.length > 1 &&
        path.slice(1).every((place, at) => (place.parent === path[at] ? place.hop.single : path[at]!.hop.singleBack))
      );
    },
    by: ({ ending }) => tag(ending.byValue),
  },
  {
    name: 'joins',
    about: 'How conditions on one thing are joined, by the words between them',
    by: (whole) =>
      [...whole.ending.clauses, ...whole.ending.denials.flatMap(({ clauses }) => clauses)]
        .filter(({ parts }) => parts.length > 1)
        .flatMap((clause) => joinWords(whole, clause)),
  },
  { name: 'same', about: 'Two relations lead to one thing', value: ({ ending }) => ending.same.length > 0, guess: -2 },
  {
    name: 'sameSaid',
    about: 'The same, where "same", "both" or "also" says so',
    value: ({ ending, question, draft }) =>
      ending.same.length > 0 &&
      hasWord(question, /^(same|both|also|own)$/) &&
      !draft.places.some(({ thing }) => thing && question.words[thing.from - 2]?.text === 'also'),
    guess: 6,
  },
  {
    name: 'sameVerbs',
    about: 'The same, where "and" joins two verbs',
    value: ({ ending, question: { words } }) =>
      ending.same.length > 0 &&
      words.some(
        ({ text, at }) =>
          text === 'and' &&
          words.slice(Math.max(0, at - 2), at).some(({ kind }) => kind === 'verb') &&
          words[at + 1]?.kind === 'verb',
      ),
    guess: 3,
  },
  {
    name: 'guessedLinks',
    about: 'Links that no word picks out among their rivals',
    value: guessedLinks,
    guess: -2,
    most: -1,
  },
  {
    name: 'listedUnshown',
    about: 'Nouns that are listed with a column, and go unused',
    value: listedUnshown,
    guess: -5,
    most: -5,
  },
  {
    name: 'sameUnused',
    about: 'It asks about "the same" thing, and nothing in the plan is shared',
    value: ({ question, draft, ending }) =>
      hasWord(question, /^same$/) && ending.same.length === 0 && !draft.places.some(({ turnsBack }) => turnsBack),
    guess: -3,
    most: -2,
  },
  { name: 'ofOne', about: 'It ranks, adds or counts where there can be only one', value: ofOne, guess: -4 },
  {
    name: 'unclaimedOperator',
    about: 'Numbers, and words that rank or compare, of which it takes no account',
    value: ({ question, draft }) =>
      [
        ...question.cues.filter(({ kind }) => kind === 'extreme' || kind === 'comparative'),
        ...question.quantities,
      ].filter((span) => (claimsOf(question, span) & draft.claimed) === 0).length,
    guess: -3,
  },
  {
    name: 'constant',
    about: 'The answer would be the same whatever it was asked of',
    value: ({ answer: { hop } }) => !hop.inverse && hop.property?.distinctValues === 1 && hop.property.facts > 5,
    guess: -1.5,
  },
  {
    name: 'misfit',
    about: 'The answer is not of the sort that the asking word wants',
    value: ({ question, draft, answer }) => misfitOf(question, draft, answer) !== null,
    guess: -3,
  },
  {
    name: 'continues',
    about: 'It opens as a follow-up does, and uses the question before',
    value: ({ question, draft }) => continues(question) && !!draft.places[0]!.thing?.carried,
    guess: 3,
  },
  { name: 'denied', about: 'A "not" is taken account of', value: ({ ending }) => ending.denials.length, guess: 4 },
  {
    name: 'denials',
    about: 'How far it reaches, by the words around it',
    by: (whole) => whole.ending.denials.flatMap((denial) => denialWords(whole, denial)),
  },
  {
    name: 'looseEnds',
    about: 'Hops that lead to nothing shown or tested',
    by: (whole) => looseEnds(whole).map((place) => all(start(whole), tag(isValue(place.hop)), tag(!place.parent))),
  },
  { name: 'looseEndCount', about: 'How many there are', value: (whole) => looseEnds(whole).length, guess: -1 },
  { name: 'againstGrammar', about: 'Relations walked against the grammar', value: againstGrammar, guess: -4 },
  {
    name: 'hops',
    about: 'How many hops it has, for how many words',
    by: (whole) => [
      all(start(whole), upTo(hopsOf(whole), 5)),
      all(start(whole), upTo(hopsOf(whole), 5), upTo(whole.question.content.length, 8)),
    ],
  },
  {
    name: 'route',
    about: "The hop classifier's odds for each hop past the first",
    value: (whole) =>
      whole.draft.places[0]!.thing
        ? whole.deeperThan.slice(0, Math.max(0, hopsOf(whole) - 1)).reduce((sum, odds) => sum + odds / 3, 0)
        : 0,
  },
  {
    name: 'routeSteps',
    about: 'The same, where a nameless node makes two steps of one hop',
    value: ({ draft, deeperThan }) =>
      draft.places[0]!.thing
        ? deeperThan.slice(0, Math.max(0, stepsOf(draft) - 1)).reduce((sum, odds) => sum + odds / 3, 0)
        : 0,
  },
  {
    name: 'joints',
    about: 'The possessives, "of"s and relative clauses that no hop matches',
    by: (whole) =>
      all(
        start(whole),
        upTo(
          whole.question.words.filter(
            ({ text, at, kind }) =>
              at > 1 && kind === 'function' && /^(s|of|by|that|whose|where|which|who)$/.test(text),
          ).length -
            whole.draft.places.filter(({ hop }) => !hop.nameless).length +
            1,
          3,
        ),
      ),
  },
  {
    name: 'carries',
    about: 'What it carries over, by the words that point back',
    value: ({ scorer }) => scorer.things.some(({ carried }) => carried),
    by: (whole) => [
      all(start(whole), upTo(whole.question.content.length / 2, 3)),
      all(start(whole), tag(whole.question.words[0]!.text)),
      ...whole.question.words
        .filter(({ text }) => pointing.test(text))
        .map(({ text }) => all(start(whole), tag(text), tag(1))),
    ],
  },
  {
    name: 'taughtAnswer',
    about: "The answer's hop with the question's wording",
    local: true,
    by: ({ answer, scorer }) => scorer.phrases.map((phrase) => all(phrase, answer.hop.identity)),
  },
  {
    name: 'taughtWords',
    about: "The answer's hop with each word",
    local: true,
    by: ({ answer, question }) => question.content.map(({ identity }) => all(identity, answer.hop.identity)),
  },
  {
    name: 'taughtRoute',
    about: "The hop classifier's odds, on this graph",
    local: true,
    value: (whole) =>
      whole.deeperThan.slice(0, Math.max(0, hopsOf(whole) - 1)).reduce((sum, odds) => sum + odds / 3, 0),
  },
  {
    name: 'taughtHops',
    about: 'All its hops together',
    local: true,
    by: ({ draft }) => draft.places.slice(1).reduce((sequence, { hop }) => all(sequence, hop.identity), tag(0)),
  },
  {
    name: 'taughtZeros',
    about: 'Things with none are counted too, on this graph',
    local: true,
    value: ({ ending }) => ending.withZeros,
  },
]);

/** What running a plan gave. */
export interface Outcome {
  question: Question;
  rows: number;
  /** It has no rows, or nothing in them, or counts none. */
  empty: boolean;
  /** Its only answer is a thing that the question names. */
  circular: boolean;
  limited: boolean;
  /** It seeks what has the most of something, and that has only one. */
  flat: boolean;
  whether: boolean;
}

export const outcomeFeatures = new FeatureList<Outcome>('outcome', [
  { name: 'empty', about: 'It finds nothing', value: ({ empty, whether }) => empty && !whether, guess: -2 },
  { name: 'no', about: 'It says no', value: ({ empty, whether }) => empty && whether },
  { name: 'circular', about: 'It answers with what the question named', value: ({ circular }) => circular },
  {
    name: 'size',
    about: 'How many rows, by whether the question asks in the plural',
    value: ({ empty, whether }) => !empty && !whether,
    by: ({ question, rows }) => {
      const size = upTo(Math.log(rows) / Math.log(5) + (rows > 1 ? 1 : 0), 5);
      return [size, all(size, tag(question.focus?.plural)), all(size, tag(question.asks))];
    },
  },
  { name: 'flat', about: 'What has the most has only one', value: ({ flat }) => flat, guess: -2, most: -1.5 },
  { name: 'ties', about: 'Several tie for first place', value: ({ limited, rows }) => limited && rows > 1 },
]);
