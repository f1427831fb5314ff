import { baseForms, formsOfBe, isFunctionWord, isPastForm, isPluralForm, prepositions } from '../text/english.js';
import { memoize } from '../text/memoize.js';
import { identifierWords } from '../text/tokenize.js';
import { commonness, sensesOf, shareAs } from '../text/wordnet/sensesOf.js';
import { unjoin } from '../text/wordnet/unjoin.js';
import { Category, sensesOfLemma, synsetOf } from '../text/wordnet/wordNet.js';

/** What a relation's name says about its two ends. */
export interface RelationPhrase {
  words: string[];
  /** "capital", "capital of", "directed by", and "treats" or "located in". */
  form: 'noun' | 'nounOf' | 'passive' | 'verb';
  /** What it calls its heads: "director" for "directed", "capital" for "capital of". */
  headNoun: string | null;
  /** What it calls its tails: "director" for "directed by", "genre" for "has genre". */
  tailNoun: string | null;
}

export function singularOf(word: string): string {
  if (!isPluralForm(word)) return word;
  const usesOf = (form: string): number =>
    sensesOfLemma(form).reduce((sum, { partOfSpeech, uses }) => sum + (partOfSpeech === 'noun' ? uses + 1 : 0), 0);
  if (word === 'people') return 'person';
  return baseForms(word, 'noun').reduce((best, form) => (usesOf(form) > usesOf(best) ? form : best));
}

function formOf(words: string[]): RelationPhrase['form'] {
  const last = words.at(-1) ?? '';
  const first = words.find((word) => !isFunctionWord(word)) ?? '';
  if (last === 'by') return 'passive';
  // "Countries spoken in" are countries.
  if (words.slice(1).some(isPastForm) && isPluralForm(words[0]!) && !isFunctionWord(words[0]!)) return 'noun';
  if (prepositions.has(last)) return last === 'of' && !isPastForm(first) ? 'nounOf' : 'verb';
  if (words[0] === 'has' || (words.length > 1 && shareAs(last, 'noun') > 0.5)) return 'noun';
  return isPastForm(first) || shareAs(first, 'verb') > (first.endsWith('s') ? 0.4 : 0.8) ? 'verb' : 'noun';
}

/** "Actor" for "starred actors", "place of birth" as it is, "film" for "films in this genre". */
function nounIn(words: string[]): string | null {
  const start = words.findIndex((word) => !isFunctionWord(word) && !isPastForm(word));
  if (start < 0) return null;
  const stop = words.findIndex((word, index) => index > start && (isFunctionWord(word) || isPastForm(word)));
  const phrase = words.slice(start, stop < 0 ? undefined : stop);
  const head = phrase.pop()!;
  if (shareAs(head, 'noun') === 0 && commonness(head) > 0) return null;
  const complement = words[stop] === 'of' && words.length === stop + 2 ? words.slice(stop) : [];
  return [...phrase, singularOf(head), ...complement].join(' ');
}

/** The person who does it: "director" for "directed". */
function agentOf(verb: string): string | null {
  const nouns = baseForms(verb, 'verb').flatMap((base) =>
    ['er', 'or', `${base.at(-1)}er`].map((ending) => base.replace(/e$/, '') + ending),
  );
  const isPerson = (noun: string): boolean =>
    sensesOfLemma(noun).some(({ category, uses, rank }) => category === Category.person && uses > 0 && rank <= 2);
  const agents = nouns.filter(isPerson);
  return agents.sort((first, second) => commonness(second) - commonness(first))[0] ?? null;
}

/** WordNet's frames 5, 8 to 11 and 14 to 21 have an object. */
export function takesObject(verb: string): boolean {
  const sense = sensesOf(verb).find(({ partOfSpeech }) => partOfSpeech === 'verb');
  const hasObject = (frame: number): boolean =>
    frame === 5 || (frame >= 8 && frame <= 21 && frame !== 12 && frame !== 13);
  return !sense || synsetOf(sense.synset).frames.some(hasObject);
}

export const relationPhrase = memoize(5000, (name: string): RelationPhrase => {
  const words = identifierWords(name).flatMap(unjoin);
  const form = formOf(words);
  const verb = words.find((word) => !isFunctionWord(word)) ?? '';
  // Who "acted in" something did the acting, but what was "produced in" a place did not do the producing.
  const mayBePassive = isPastForm(verb) && prepositions.has(words.at(-1)!) && takesObject(verb);
  // Who "reports to" someone is no reporter.
  const isActive = !mayBePassive && words.at(-1) !== 'to' && !words.some((word) => formsOfBe.has(word));
  if (words.length > 6) return { words, form, headNoun: null, tailNoun: null };
  return {
    words,
    form,
    headNoun: form === 'nounOf' ? nounIn(words.slice(0, -1)) : form === 'verb' && isActive ? agentOf(verb) : null,
    tailNoun: form === 'noun' ? nounIn(words) : form === 'passive' ? agentOf(words.at(-2) ?? '') : null,
  };
});
