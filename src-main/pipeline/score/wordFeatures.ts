import { opposes } from '../link/matchWords.js';
import { isPossessed } from '../words/grammar.js';
import { type Feature, feature } from '../../learning/features.js';
import { likenessKinds } from '../../text/wordnet/likeness.js';
import type { Hop } from '../lexicon/Hop.js';
import type { Match } from '../link/matchWords.js';
import type { Question, Word } from '../words/Question.js';
import type { Span } from '../words/Span.js';
import { all, FeatureList, tag, upTo } from './Clue.js';

// What words are worth to a reading, and how well they say a part of the schema.

/** A word of the question held against a hop. */
export interface Fit extends Span {
  question: Question;
  word: Word;
  hop: Hop;
  /** Against the relation's name, and against the type of what it reaches. */
  name: Match;
  reach: Match;
  /** How far the dictionary takes the things that it reaches for kinds of the word. */
  kind: number;
  /** How far the properties of what it reaches suggest the word. */
  hinted: number;
  /** Against the other words of the relation's id. */
  setting: number;
  /** The chance that the word is part of a name instead. */
  named: number;
  closeness: number;
  /** How much closer the word comes to another relation. */
  outdone: number;
  byName: boolean;
  crowded: boolean;
}

const end = tag('$');

export function shapeAt({ words }: Question, at: number): number {
  return words[at]?.shape ?? end;
}

/** What a hop reaches, in a word. */
export function targetOf({ nameless, valueType, property, timely }: Hop): number {
  return tag(
    nameless ? 'nameless' : valueType === 'entity' ? valueType : (property!.role ?? (timely ? 'date' : valueType)),
  );
}

const familiar = feature('fit:familiar');

/** Where training notes that labels have tied a word to a hop. Every version of a trained model has these. */
export function familiarity(word: Word, hop: Hop): Feature {
  return all(familiar, word.identity, hop.step);
}

function best({ byName, name, reach }: Fit): Match {
  return byName ? name : reach;
}

function isContradicted({ question, from, name }: Fit): boolean {
  const before = question.words[from - 1];
  return !!before && name.missing.some((term) => opposes(before, term));
}

function doubt({ closeness }: Fit): number {
  return Math.max(0, 1 - closeness * 1.6);
}

export const claimFeatures = new FeatureList<{ question: Question; word: Word; nameChance: number }>('claim', [
  { name: 'any', about: 'A part of the plan takes account of the word', guess: 0.5 },
  { name: 'word', about: 'Which word it is', by: ({ word }) => word.identity },
  { name: 'shape', about: 'Its class', by: ({ word }) => word.shape },
  {
    name: 'shapeBefore',
    about: 'Its class and the next',
    by: ({ question, word }) => all(word.shape, shapeAt(question, word.at + 1)),
  },
  {
    name: 'shapeAfter',
    about: 'Its class and the one before',
    by: ({ question, word }) => all(word.shape, shapeAt(question, word.at - 1)),
  },
  {
    name: 'common',
    about: 'How ordinary it is',
    value: ({ word }) => word.commonness,
    by: ({ word }) => tag(word.kind),
  },
  { name: 'focus', about: 'It says what is asked for', value: ({ question, word }) => word === question.focus },
  {
    name: 'possessed',
    about: 'It belongs to something, and so is a step of its own',
    value: ({ question, word }) => isPossessed(question, word),
    guess: 1.5,
    least: 1,
  },
  { name: 'marked', about: 'It has a capital or is quoted', value: ({ word }) => word.capital || word.quoted },
  { name: 'number', about: 'It is a number', value: ({ word }) => word.kind === 'number', guess: 2 },
  { name: 'name', about: 'The chance that it is part of a name', value: ({ nameChance }) => nameChance, guess: 2 },
]);

export const fitFeatures = new FeatureList<Fit>('fit', [
  { name: 'any', about: 'A word stands for the hop', guess: -3 },
  {
    name: 'close',
    about: 'Its closeness to the name or the type, whichever is more',
    value: ({ closeness }) => closeness,
    guess: 3,
    least: 2.5,
  },
  {
    name: 'level',
    about: 'That closeness in steps, for names and types apart',
    by: (fit) => all(tag(fit.byName), upTo(fit.closeness * 6, 6)),
  },
  {
    name: 'name',
    about: "Its closeness to the relation's name",
    value: ({ name }) => name.closeness,
    by: ({ word }) => tag(word.kind),
  },
  {
    name: 'reach',
    about: 'Its closeness to the type reached',
    value: ({ reach }) => reach.closeness,
    by: ({ word }) => tag(word.kind),
  },
  {
    name: 'both',
    about: 'It says the name and the type',
    value: ({ name, reach }) => name.closeness * reach.closeness,
  },
  ...likenessKinds.map((kind, at) => ({
    name: kind,
    about: `The dictionary's sign of likeness "${kind}"`,
    value: (fit: Fit) => best(fit).dictionary?.[at] ?? 0,
  })),
  { name: 'cosine', about: 'The likeness of the two word vectors', value: (fit) => best(fit).cosine * 2 },
  {
    name: 'cosineAlone',
    about: 'The same, where the stems differ',
    value: (fit) => (fit.closeness < 0.95 ? best(fit).cosine * 2 : 0),
  },
  {
    name: 'outdone',
    about: 'The word comes closer to another relation',
    value: ({ outdone }) => outdone,
    guess: -4,
    most: -3,
  },
  {
    name: 'contradicted',
    about: 'The name has the opposite of the word before: "lowest price" for "highest price"',
    value: isContradicted,
    guess: -3,
    most: -2,
  },
  { name: 'abbreviated', about: 'The name shortens the word', value: (fit) => best(fit).abbreviated },
  { name: 'implied', about: 'The name has a noun that the word asks for', value: (fit) => best(fit).implied, guess: 1 },
  {
    name: 'hinted',
    about: 'The properties of the type reached suggest the word',
    value: ({ hinted }) => hinted * 3,
    guess: 1,
  },
  {
    name: 'modifies',
    about: 'It only qualifies the noun after it, which is another property',
    value: ({ question: { words }, to, hop, word }) =>
      word.kind === 'noun' &&
      hop.valueType !== 'entity' &&
      words[to]?.kind === 'noun' &&
      words[to].inSchema === 'property' &&
      !words[to].punctuationBefore,
    guess: -2,
    most: -1.5,
  },
  {
    name: 'covered',
    about: 'The share of the name that the words say',
    value: (fit) => best(fit).covered,
    by: (fit) => tag(fit.byName),
  },
  { name: 'whole', about: 'They say all of it', value: (fit) => best(fit).covered > 0.85, guess: 1.5 },
  {
    name: 'coveredAnywhere',
    about: 'The share that the whole question says',
    value: ({ name }) => name.coveredAnywhere * 2,
  },
  { name: 'length', about: 'How many more words than one', value: ({ from, to }) => to - from - 1, guess: 1 },
  { name: 'missing', about: 'The terms that go unsaid', by: (fit) => best(fit).missing.map((term) => term.identity) },
  {
    name: 'missingCount',
    about: 'How many they are',
    by: (fit) => all(tag(fit.byName), upTo(best(fit).missing.length, 3)),
  },
  {
    name: 'lastTerm',
    about: "It says the name's last term, which is mostly its head",
    value: (fit) => (best(fit).term === best(fit).wording.at(-1) ? fit.closeness : 0),
  },
  {
    name: 'kind',
    about: 'The things reached are, by the dictionary, kinds of the word',
    value: ({ kind }) => kind * 2,
  },
  { name: 'setting', about: "Its closeness to the rest of the relation's id", value: ({ setting }) => setting * 2 },
  {
    name: 'elsewhere',
    about: 'The schema has this very word, but in another name',
    value: ({ word, closeness, crowded }) => (word.inSchema && !crowded ? 1 - closeness : 0),
    by: ({ word }) => tag(word.inSchema),
  },
  {
    name: 'rivalled',
    about: 'The same, however alike the two names, among few relations',
    value: ({ word, closeness, crowded }) => !!word.inSchema && closeness < 0.93 && !crowded,
    guess: -1.5,
  },
  {
    name: 'named',
    about: 'The word is likelier part of a name',
    value: ({ named, closeness }) => named * (1 - closeness) * 2,
    guess: -2,
  },
  {
    name: 'upstaged',
    about: 'It says only the type reached, to which a plainer relation leads too',
    value: ({ byName, hop }) => !byName && hop.upstaged,
    guess: -2,
  },
  {
    name: 'doubt',
    about: 'Nothing ties the word to the hop',
    value: doubt,
    by: ({ word, hop }) => all(word.shape, targetOf(hop)),
  },
  { name: 'doubtWord', about: 'The same, by the word', value: doubt, by: ({ word }) => word.identity },
  {
    name: 'awayFromBearer',
    about: 'A noun names the end that the hop leaves',
    value: ({ word, name, hop }) => (word.kind === 'noun' && !hop.toBearer ? name.closeness : 0),
  },
  {
    name: 'target',
    about: 'The word with the sort of thing reached',
    value: () => 0.5,
    by: ({ word, hop }) => all(word.identity, targetOf(hop)),
  },
  {
    name: 'pairs',
    about: "The word with each term of the relation's name",
    by: ({ word, hop }) => hop.terms.map((term) => all(word.identity, term)),
  },
  {
    name: 'typePairs',
    about: 'The word with the type reached',
    value: ({ hop }) => hop.reaches.length > 0,
    by: ({ word, hop }) => all(word.identity, hop.reaches[0]!.wording.at(-1)!.identity),
  },
  {
    name: 'taught',
    about: 'The word with this very hop',
    local: true,
    value: () => 1.5,
    by: ({ word, hop }) => all(word.identity, hop.identity),
  },
]);

/** Those of the fit's features that hold what was learnt of this word and this relation. */
export const pairFeatures = new FeatureList<Fit>(
  'fit',
  fitFeatures.measures.filter(({ name }) => /^(pairs|taught)$/.test(name)),
);

/** `anchor` is the word that stands for the hop, if one does. */
export const echoFeatures = new FeatureList<{ fit: Fit; anchor: Word | null }>('echo', [
  { name: 'any', about: 'A word that no part claims says something that the plan has', guess: -0.5 },
  { name: 'close', about: 'How closely', value: ({ fit }) => fit.closeness, guess: 3 },
  {
    name: 'level',
    about: 'The same in steps, by what it says and whether another word already does',
    by: ({ fit, anchor }) => all(tag(fit.byName), tag(!anchor), upTo(fit.closeness * 4, 4)),
  },
  {
    name: 'covered',
    about: 'The share of the name that the words around it say',
    value: ({ fit }) => best(fit).covered,
    by: ({ fit }) => tag(fit.byName),
  },
  {
    name: 'shape',
    about: "The word's class",
    value: ({ fit }) => fit.closeness,
    by: ({ fit, anchor }) => all(fit.word.shape, tag(fit.byName), tag(!anchor)),
  },
  {
    name: 'target',
    about: 'The sort of thing reached',
    value: ({ fit }) => fit.closeness,
    by: ({ fit }) => targetOf(fit.hop),
  },
  {
    name: 'neighbours',
    about: 'The classes on both sides: "of" and "\'s" mark a hop of its own',
    by: ({ fit: { question, word, byName }, anchor }) => [
      all(tag(byName && !!anchor), shapeAt(question, word.at - 1)),
      all(tag(byName && !!anchor), end, shapeAt(question, word.at + 1)),
    ],
  },
  {
    name: 'distance',
    about: 'How far it is from the other word',
    value: ({ anchor }) => !!anchor,
    by: ({ fit, anchor }) => all(tag(fit.byName), upTo(fit.word.at - anchor!.at, 5)),
  },
  {
    name: 'sameKind',
    about: 'Both words are nouns, or both verbs',
    value: ({ fit, anchor }) => anchor?.kind === fit.word.kind,
    by: ({ fit }) => tag(fit.byName),
  },
  {
    name: 'repeated',
    about: 'It is the same word again',
    value: ({ fit, anchor }) => anchor?.identity === fit.word.identity,
    by: ({ fit }) => all(tag(fit.byName), tag(fit.hop.twoWay)),
  },
  {
    name: 'twoWay',
    about: 'It repeats a relation that could be walked twice',
    value: ({ fit, anchor }) => !!anchor && fit.hop.twoWay && fit.name.closeness,
  },
  { name: 'kind', about: 'The things reached are kinds of the word', value: ({ fit }) => fit.kind * 2 },
  { name: 'hinted', about: 'The properties of the type reached suggest it', value: ({ fit }) => fit.hinted * 2 },
  {
    name: 'outdone',
    about: 'It comes closer to another relation',
    value: ({ fit }) => fit.outdone,
    guess: -3,
    most: -2,
  },
  { name: 'setting', about: "It says the rest of the relation's id", value: ({ fit }) => fit.setting },
  {
    name: 'focus',
    about: 'It says what is asked for',
    value: ({ fit }) => (fit.word === fit.question.focus ? fit.closeness : 0),
  },
  {
    name: 'elsewhere',
    about: 'The schema has this very word in another name',
    value: ({ fit }) => (fit.word.inSchema && !fit.crowded ? 1 - fit.closeness : 0),
  },
  { name: 'word', about: 'Which word it is', value: () => 0.5, by: ({ fit }) => fit.word.identity },
  {
    name: 'pairs',
    about: "The word with each term of the relation's name",
    value: () => 0.7,
    by: ({ fit: { word, hop } }) => hop.terms.map((term) => all(word.identity, term)),
  },
  {
    name: 'taught',
    about: 'The word with this very hop',
    local: true,
    by: ({ fit }) => all(fit.word.identity, fit.hop.identity),
  },
]);

/** Where the question names the type that owns a property, seen from the words that name the property. */
export interface Ownership {
  /** The closest that the word after "of", the word just before, the next type word and any word come to the owner's name. */
  afterOf: number;
  before: number;
  next: number;
  previous: number;
  anywhere: number;
  /** Some type is named after "of" or just before. */
  claimedByAny: boolean;
}

export const ownerFeatures = new FeatureList<Ownership>('owner', [
  { name: 'afterOf', about: '"name of the ship"', value: ({ afterOf }) => afterOf, guess: 1 },
  { name: 'before', about: '"ship name", "ship\'s name"', value: ({ before }) => before, guess: 1 },
  { name: 'next', about: 'The next type named is the owner', value: ({ next }) => next },
  { name: 'previous', about: 'The last type named is the owner', value: ({ previous }) => previous },
  { name: 'anywhere', about: 'The owner is named at all', value: ({ anywhere }) => anywhere },
  {
    name: 'another',
    about: 'Another type stands where the owner would',
    value: ({ claimedByAny, afterOf, before }) => (claimedByAny ? 1 - Math.max(afterOf, before) : 0),
  },
]);
