import type { Feature } from '../../learning/features.js';
import { logitOf } from '../../learning/logistic.js';
import { determiners } from '../../text/english.js';
import type { Hop } from '../lexicon/Hop.js';
import type { Thing } from '../link/Thing.js';
import type { Cue } from '../words/cues.js';
import type { Quantity } from '../words/quantities.js';
import type { Question } from '../words/Question.js';
import { distance, type Span } from '../words/Span.js';
import { measures } from '../words/units.js';
import { all, FeatureList, tag, upTo } from './Clue.js';
import { shapeAt, targetOf } from './wordFeatures.js';

// Whether the sentence gives some words the job that a part has for them.

/** Some words in one role, such as "shown" or "counted", for one sort of target. */
export interface Usage extends Span {
  index: number;
  question: Question;
  role: Feature;
  target: Feature;
}

function before({ question, from }: Usage): number {
  let at = from - 1;
  while (at > 0 && /^(the|a|an)$/.test(question.words[at]!.text)) at--;
  return at;
}

function punctuationAt({ words }: Question, at: number): Feature {
  return tag(words[at]?.punctuationBefore ?? '.');
}

const first = ({ question, from }: Usage): Question['words'][number] => question.words[from]!;

export const usageFeatures = new FeatureList<Usage>(
  'usage',
  [
    { name: 'target', about: 'The role with the sort of target', by: ({ target }) => target },
    { name: 'own', about: "The class of the words' first", by: (usage) => all(first(usage).shape, usage.target) },
    {
      name: 'word',
      about: 'The last word itself',
      value: () => 0.5,
      by: ({ question, to }) => question.words[to - 1]!.identity,
    },
    {
      name: 'plural',
      about: 'It is plural',
      value: ({ question, to }) => question.words[to - 1]!.plural,
      by: ({ target }) => target,
    },
    {
      name: 'article',
      about: 'The determiner before',
      value: ({ question, from }) => determiners.has(question.words[from - 1]?.text ?? ''),
      by: ({ question, from }) => shapeAt(question, from - 1),
    },
    {
      name: 'before',
      about: 'The class before, articles aside',
      by: (usage) => shapeAt(usage.question, before(usage)),
    },
    {
      name: 'beforeTarget',
      about: 'The same, by the target',
      by: (usage) => all(shapeAt(usage.question, before(usage)), usage.target),
    },
    {
      name: 'twoBefore',
      about: 'The two classes before',
      by: (usage) => all(shapeAt(usage.question, before(usage)), shapeAt(usage.question, before(usage) - 1)),
    },
    {
      name: 'after',
      about: 'The class after',
      by: ({ question, to }) => all(shapeAt(question, to), punctuationAt(question, to)),
    },
    {
      name: 'afterTarget',
      about: 'The same, by the target',
      by: ({ question, to, target }) => all(shapeAt(question, to), target),
    },
    {
      name: 'twoAfter',
      about: 'The two classes after',
      by: ({ question, to }) => all(shapeAt(question, to), shapeAt(question, to + 1)),
    },
    {
      name: 'around',
      about: 'The classes on both sides',
      by: (usage) => all(shapeAt(usage.question, before(usage)), shapeAt(usage.question, usage.to)),
    },
    {
      name: 'comma',
      about: 'The punctuation on both sides',
      by: (usage) => all(punctuationAt(usage.question, before(usage) + 1), punctuationAt(usage.question, usage.to)),
    },
    { name: 'clause', about: 'The word that opened its clause', by: (usage) => first(usage).clause },
    { name: 'clauseTarget', about: 'The same, by the target', by: (usage) => all(first(usage).clause, usage.target) },
    {
      name: 'clauseBefore',
      about: 'The same, with the class before',
      by: (usage) => all(first(usage).clause, shapeAt(usage.question, before(usage))),
    },
    {
      name: 'focus',
      about: 'Where it stands to what is asked for',
      by: ({ question, from, to, target }) =>
        all(
          tag(question.asks),
          target,
          question.focus
            ? upTo(distance({ from: question.focus.at, to: question.focus.at + 1 }, { from, to }), 1)
            : tag(null),
        ),
    },
    {
      name: 'askedLater',
      about: 'Another sentence follows, which may say what to give',
      value: ({ question, to }) => question.words.some((word) => word.at >= to && word.punctuationBefore === '.'),
      by: ({ target }) => target,
    },
    {
      name: 'taught',
      about: 'The word in this role, on this graph',
      local: true,
      by: (usage) => all(first(usage).identity, usage.target),
    },
  ],
  ({ role }) => role,
);

/** A cue, a number or a name, with the hop that it bears on and the words for that hop. */
export interface Tie {
  question: Question;
  role: Feature;
  trigger: Span;
  anchor: Span | null;
  hop: Hop;
}

function between({ question, trigger, anchor }: Tie): Feature {
  const [from, to] = anchor!.from < trigger.from ? [anchor!.to, trigger.from] : [trigger.to, anchor!.from];
  return to <= from ? tag('') : all(shapeAt(question, from), to - from > 1 ? shapeAt(question, to - 1) : tag(1));
}

export const tieFeatures = new FeatureList<Tie>(
  'tie',
  [
    {
      name: 'distance',
      about: "How far the hop's words are from the trigger",
      by: ({ trigger, anchor }) => (anchor ? upTo(distance(trigger, anchor), 7) : tag(null)),
    },
    {
      name: 'far',
      about: 'The same as a number',
      value: ({ trigger, anchor }) => (anchor ? Math.abs(distance(trigger, anchor)) / 4 : 0),
    },
    {
      name: 'between',
      about: 'What stands between them',
      value: ({ anchor }) => !!anchor,
      by: (tie) => all(between(tie), tag(tie.anchor!.from < tie.trigger.from)),
    },
    {
      name: 'unnamed',
      about: 'No word names the hop, by the classes around the trigger',
      value: ({ anchor }) => !anchor,
      by: ({ question, trigger, hop }) => [
        all(targetOf(hop), shapeAt(question, trigger.from - 1)),
        all(targetOf(hop), tag(1), shapeAt(question, trigger.to)),
      ],
    },
    {
      name: 'passes',
      about: 'Words of the schema stand between them',
      value: ({ question, trigger, anchor }) =>
        anchor
          ? question.content.filter(
              ({ at, inSchema }) =>
                inSchema && ((at >= trigger.to && at < anchor.from) || (at >= anchor.to && at < trigger.from)),
            ).length
          : 0,
    },
  ],
  ({ role }) => role,
);

export interface CueUse extends Tie {
  cue: Cue;
  /** With the next word it spells a property's name. */
  inName: boolean;
  /** How close the cue's adjective is to the hop's name: "tall" to "height". */
  adjectiveFit: number;
  /** It is closer to another property of the same things. */
  outdone: boolean;
  adjectiveOfTime: boolean;
  /** The order runs against the usual sense of the cue. */
  flipped: boolean;
  /** Where the number of rows to keep stands, if one does. */
  limitAt: number | null;
  /** A cue just before the hop's words says what to take of it. */
  helped: Cue | null;
}

export const cueFeatures = new FeatureList<CueUse>('cue', [
  { name: 'any', about: 'A cue is used', guess: 2 },
  { name: 'inName', about: "It is rather part of a property's name", value: ({ inName }) => inName, guess: -4 },
  {
    name: 'partOfText',
    about: 'The question says that a quotation is part of a text',
    value: ({ question, cue }) => /contains|with/.test(cue.kind) && question.quotes.some(({ isPart }) => isPart),
    guess: 2,
  },
  {
    name: 'role',
    about: 'The cue with the role and the target',
    by: ({ cue, role, hop }) => all(tag(cue.kind), role, targetOf(hop)),
  },
  {
    name: 'text',
    about: 'Its words with the role',
    by: ({ cue, role, anchor }) => all(tag(cue.text), role, tag(!anchor)),
  },
  {
    name: 'textTarget',
    about: 'Its adjective with the target',
    by: ({ cue, hop, anchor }) => all(tag(cue.adjective), targetOf(hop), tag(!anchor)),
  },
  {
    name: 'before',
    about: 'The classes before it',
    by: ({ question, cue, role }) => [
      all(role, shapeAt(question, cue.from - 1)),
      all(role, shapeAt(question, cue.from - 1), shapeAt(question, cue.from - 2)),
    ],
  },
  {
    name: 'after',
    about: 'The class after it',
    by: ({ question, cue, role, anchor }) => all(role, tag(!anchor), shapeAt(question, cue.to)),
  },
  {
    name: 'clause',
    about: 'The word that opened its clause',
    by: ({ question, cue, role }) => all(role, question.words[cue.from]!.clause),
  },
  {
    name: 'adjective',
    about: 'Its adjective says the property',
    value: ({ adjectiveFit }) => adjectiveFit * 2,
    by: ({ anchor }) => tag(!anchor),
  },
  {
    name: 'adjectiveAlone',
    about: 'The same, for an order that nothing else names',
    value: ({ adjectiveFit, anchor }) => (anchor ? 0 : adjectiveFit),
    guess: 2,
  },
  {
    name: 'outdone',
    about: 'It suits another property better, and nothing else names this one',
    value: ({ outdone, anchor }) => outdone && !anchor,
    guess: -2.5,
  },
  {
    name: 'time',
    about: 'An adjective of time, by whether the property is one',
    value: ({ adjectiveOfTime }) => adjectiveOfTime,
    by: ({ hop }) => tag(hop.timely),
  },
  {
    name: 'pairs',
    about: "Its adjective with each term of the property's name",
    by: ({ cue, hop, flipped }) => hop.terms.map((term) => all(tag(cue.adjective), term, tag(flipped))),
  },
  { name: 'flipped', about: 'The order runs against the cue', value: ({ flipped }) => flipped, guess: -3 },
  {
    name: 'limit',
    about: 'Where the number of rows stands',
    value: ({ limitAt }) => limitAt !== null,
    by: ({ limitAt }) => upTo(limitAt!, 6),
  },
  {
    name: 'helped',
    about: 'A second cue says what to take',
    by: ({ helped, role, hop }) => all(role, tag(helped?.kind), targetOf(hop)),
  },
  {
    name: 'taught',
    about: 'Its adjective with this very hop',
    local: true,
    value: () => 1.5,
    by: ({ cue, hop, role }) => all(tag(cue.adjective), hop.identity, role),
  },
]);

export interface QuantityUse extends Tie {
  quantity: Quantity;
  /** Whether the property's values reach around the number; null where that is unknown or beside the point. */
  inRange: boolean | null;
  /** Some edge of the hop has this very value. */
  exists: boolean;
  adjectiveFit: number;
  helped: Cue | null;
}

const limiting = tag('limit itself undefined');

export const quantityFeatures = new FeatureList<QuantityUse>('quantity', [
  { name: 'any', about: 'A number is used', guess: 1 },
  {
    name: 'role',
    about: 'Its role, by whether it is compared',
    by: ({ quantity, role, hop }) => all(role, tag(quantity.op === '='), targetOf(hop)),
  },
  {
    name: 'word',
    about: 'The word that compares',
    by: ({ quantity, role, hop }) => all(role, tag(quantity.word), tag(hop.timely)),
  },
  {
    name: 'timely',
    about: 'It and the property are both of time, or only one is',
    by: ({ quantity, hop, role }) => all(role, tag(quantity.timely), tag(hop.timely)),
  },
  {
    name: 'unit',
    about: "Its unit is of the same sort as the property's",
    value: ({ quantity, hop }) => !!quantity.unit && (!!hop.unit || measures(quantity.unit, hop.property?.name ?? '')),
    guess: 1.5,
  },
  {
    name: 'howMany',
    about: 'It says how many to list: "three films", at the start',
    value: ({ role, question, quantity, anchor }) =>
      role === limiting &&
      question.words[anchor!.to - 1]!.plural &&
      anchor!.from <= quantity.to + 1 &&
      question.content.every(
        ({ at, kind, text }) => at >= quantity.from || kind !== 'noun' || /^(names|top|first)$/.test(text),
      ),
    guess: 4,
  },
  {
    name: 'size',
    about: 'How large it is',
    by: ({ quantity, role }) => all(role, upTo(Math.log2(Math.abs(Number(quantity.value) || 1)) / 2, 3)),
  },
  {
    name: 'inRange',
    about: "It lies among the property's values",
    value: ({ inRange }) => (inRange === null ? 0 : inRange ? 1 : -1),
    guess: 1,
  },
  {
    name: 'exists',
    about: 'The property has this very value',
    by: ({ exists, quantity }) => all(tag(exists), tag(quantity.op === '=' && quantity.upTo === undefined)),
  },
  {
    name: 'adjective',
    about: 'The word that compares says the property',
    value: ({ adjectiveFit }) => adjectiveFit * 2,
    guess: 1,
  },
  {
    name: 'around',
    about: 'The classes on both sides',
    by: ({ question, quantity, role }) => [
      all(role, shapeAt(question, quantity.from - 1)),
      all(role, tag(1), shapeAt(question, quantity.to)),
    ],
  },
  { name: 'helped', about: 'A cue says what to take', by: ({ helped, role }) => all(role, tag(helped?.kind)) },
  {
    name: 'taught',
    about: 'This very hop takes a number',
    local: true,
    by: ({ hop, role }) => all(hop.identity, role),
  },
]);

export interface ThingUse {
  question: Question;
  thing: Thing;
  hop: Hop;
  /** Some edge of the hop ends at it. */
  arrives: boolean;
}

export const thingFeatures = new FeatureList<ThingUse>('thing', [
  { name: 'any', about: 'A name or a value is used', guess: 1 },
  {
    name: 'chance',
    about: "The linker's odds",
    value: ({ thing }) => Math.min(3, logitOf(thing.chance)) / 2,
    guess: 1,
  },
  { name: 'level', about: 'The same in steps', by: ({ thing }) => all(tag(thing.is.kind), upTo(thing.chance * 5, 5)) },
  { name: 'length', about: 'How many words it has', by: ({ thing }) => upTo(thing.to - thing.from, 3) },
  {
    name: 'arrives',
    about: 'The hop is known to lead to it',
    by: ({ arrives, hop, thing }) => all(tag(thing.is.kind), tag(hop.property ? arrives : null)),
  },
  {
    name: 'target',
    about: 'The sort of property that it is a value of',
    by: ({ hop, thing }) => all(tag(thing.is.kind), targetOf(hop)),
  },
  {
    name: 'inSchema',
    about: 'Its word is also one of the schema',
    value: ({ thing }) => thing.to - thing.from === 1,
    by: ({ question, thing }) =>
      all(tag(question.words[thing.from]!.inSchema), tag(question.words[thing.from]!.capital)),
  },
  {
    name: 'taught',
    about: 'Its type with the class after it',
    local: true,
    by: ({ question, thing }) => [
      all(tag(thing.kinds[0]?.type.id), shapeAt(question, thing.to)),
      all(tag(thing.kinds[0]?.type.id), tag(1), shapeAt(question, thing.from - 1)),
    ],
  },
]);
