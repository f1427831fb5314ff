import type { SchemaProperty } from '../../api/schema.js';
import { agreeing, plural } from '../../plan/say/grammar.js';
import { relationPhrase, takesObject } from '../../schema/relationPhrase.js';
import { formsOfBe, isFunctionWord, isPastForm, prepositions } from '../../text/english.js';
import { nounCategory, sensesOf } from '../../text/wordnet/sensesOf.js';
import { Category } from '../../text/wordnet/wordNet.js';

/** The ways to put a property into a question. Each is null where English has no plain one. */
export interface PropertyPhrases {
  /** What its value is to a member: "capital", "director". */
  noun: string | null;
  /** Asks for the values of one member. */
  ask: ((member: string) => string) | null;
  /** What some members do, given a value: "were directed by X", "have the genre X". */
  having: ((value: string) => string) | null;
}

const mostWords = 4;
const unsayable: PropertyPhrases = { noun: null, ask: null, having: null };

export function phraseProperty({ name, facts, holders }: SchemaProperty): PropertyPhrases {
  const { words, form, tailNoun } = relationPhrase(name);
  const single = facts < holders * 1.2;
  const own = words.filter((word, at) => at > 0 || !formsOfBe.has(word));
  const [first = '', ...rest] = own;
  const text = own.join(' ');
  const isWord = (word: string): boolean => isFunctionWord(word) || sensesOf(word).length > 0;
  if (own.length === 0 || own.length > mostWords || !own.some(isWord)) return unsayable;
  const asks = nounCategory(tailNoun?.split(' ').at(-1) ?? '') === Category.person ? 'Who' : 'What';

  if (form === 'noun') {
    if (tailNoun === null) return unsayable;
    const ask = (member: string): string =>
      single ? `${asks} is the ${tailNoun} of ${member}?` : `${asks} are the ${plural(tailNoun)} of ${member}?`;
    const isPlace = /^(country|state|city|region|continent|county|province|district|location)$/.test(tailNoun);
    return { noun: tailNoun, ask, having: (value) => (isPlace ? `are in ${value}` : `have the ${tailNoun} ${value}`) };
  }
  if (form === 'passive') {
    const isDeed = asks === 'Who' && own.length === 2 && first.endsWith('ed');
    const ask = (member: string): string => (isDeed ? `Who ${first} ${member}?` : `${asks} was ${member} ${text}?`);
    return { noun: tailNoun, ask, having: (value) => `were ${text} ${value}` };
  }
  const isState = isPastForm(first) && prepositions.has(own.at(-1)!) && takesObject(first);
  if (form === 'nounOf' || isState || formsOfBe.has(words[0]!)) {
    const [one, many] = first === 'born' ? ['was', 'were'] : ['is', 'are'];
    const ask = (member: string): string =>
      own.at(-1) === 'in' ? `Where ${one} ${member} ${own.slice(0, -1).join(' ')}?` : `What ${one} ${member} ${text}?`;
    return { noun: null, ask, having: (value) => `${many} ${text} ${value}` };
  }
  // "Participates" needs a preposition, and the name does not say which.
  if (rest.length === 0 && !takesObject(first)) return unsayable;
  if (isPastForm(first)) return { noun: null, ask: null, having: (value) => `${text} ${value}` };
  const deed = [agreeing(first, true), ...rest].join(' ');
  return { noun: null, ask: (member) => `What does ${member} ${deed}?`, having: (value) => `${deed} ${value}` };
}
