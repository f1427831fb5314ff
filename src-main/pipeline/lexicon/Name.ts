import { type Feature, feature, Scope } from '../../learning/features.js';
import { baseForms, isFunctionWord, isPastForm, isPluralForm, prepositions } from '../../text/english.js';
import { memoize } from '../../text/memoize.js';
import { identifierWords } from '../../text/tokenize.js';
import { type Meaning, meaningOf } from '../../text/wordnet/meaningOf.js';
import { nounCategory, sensesOf, shareAs } from '../../text/wordnet/sensesOf.js';
import { unjoin } from '../../text/wordnet/unjoin.js';
import { Category } from '../../text/wordnet/wordNet.js';
import { vectorOf } from '../../text/wordVectors.js';
import { spelledOut } from './abbreviations.js';

/** A content word of a name. */
export interface Term {
  text: string;
  meaning: Meaning;
  vector: Float32Array | null;
  identity: Feature;
  /** The dictionary lacks it or it is very short, so it may be an abbreviation. */
  cryptic: boolean;
}

/** What a type or a relation is called. */
export interface Name {
  /** The name's own terms first, then those of each other way to say it. */
  wordings: Term[][];
  /** The noun that says what the bearer is: "place" in "place of birth". */
  head: Term | null;
  /** "capital", "capital of", "directed by", "treats" and "located in". */
  form: 'noun' | 'nounOf' | 'passive' | 'verb' | 'verbWithPreposition';
  /** Whether the tail is the one that the name describes, or that does the verb. */
  tailIsBearer: boolean;
}

const mostTerms = 12;
const mostWordings = 24;

const termOf = memoize(20_000, (text: string): Term => {
  const meaning = meaningOf(text);
  const identity = feature(`term:${meaning.stem}`, Scope.lexical);
  return { text, meaning, identity, vector: vectorOf(text), cryptic: text.length <= 4 || sensesOf(text).length === 0 };
});

export function wordsOfName(text: string): string[] {
  return identifierWords(text.replace(/(\p{L}{2})(\d)/gu, '$1 $2')).flatMap(unjoin);
}

export function termsOf(words: string[]): Term[] {
  const content = words.filter((word) => !isFunctionWord(word));
  return [...new Set(content.length > 0 ? content : words)].slice(0, mostTerms).map(termOf);
}

function formOf(words: string[]): Name['form'] {
  const last = words.at(-1) ?? '';
  if (last === 'by') return 'passive';
  // "Countries spoken in" are countries.
  if (words.slice(1).some(isPastForm) && isPluralForm(words[0]!) && !isFunctionWord(words[0]!)) return 'noun';
  const first = words.find((word) => !isFunctionWord(word)) ?? '';
  const verbShare = shareAs(first, 'verb');
  if (prepositions.has(last))
    return isPastForm(first) || (last !== 'of' && verbShare > 0.1) ? 'verbWithPreposition' : 'nounOf';
  if (words[0] === 'has' || (words.length > 1 && shareAs(last, 'noun') > 0.5)) return 'noun';
  return isPastForm(first) || verbShare > (first.endsWith('s') ? 0.4 : 0.65) ? 'verb' : 'noun';
}

function headOf(words: string[]): Term | null {
  const start = words.findIndex((word) => !isFunctionWord(word));
  const end = words.findIndex(
    (word, at) => at > start && (prepositions.has(word) || (isPastForm(word) && !isPastForm(words[start]!))),
  );
  const nouns = words.slice(start, end < 0 ? undefined : end).filter((word) => shareAs(word, 'noun') > 0);
  return termsOf(nouns).at(-1) ?? null;
}

/** The one who does it: "director" for "directed". */
function agentOf(participle: string): Term | null {
  const nouns = baseForms(participle, 'verb').flatMap((verb) =>
    ['er', 'or'].map((ending) => verb.replace(/e$/, '') + ending),
  );
  return termsOf(nouns.filter((noun) => nounCategory(noun) === Category.person))[0] ?? null;
}

/** `owner` is the name of the type that has it, which people leave out: a customer's `customer_name` is a name. */
export function readName(words: string[], synonyms: readonly string[], owner: readonly Term[] = []): Name {
  const form = formOf(words);
  const own = termsOf(words);
  const bare = own.filter((term) => !owner.some((other) => other.meaning.stem === term.meaning.stem));
  // "sub class" and "birth place" are single words to the dictionary.
  const compounds = own
    .slice(1)
    .map((term, at) => own[at]!.text + term.text)
    .filter((word) => sensesOf(word).length > 0);
  const inFull = spelledOut(words).join(' ');
  const others = [
    ...(inFull === words.join(' ') ? [] : [inFull]),
    ...compounds,
    ...synonyms.slice(0, mostWordings),
  ].map((text) => termsOf(wordsOfName(text)));
  return {
    wordings: [own, ...(bare.length < own.length ? [bare] : []), ...others].filter((terms) => terms.length > 0),
    head:
      form === 'noun' || form === 'nounOf' ? headOf(words) : form === 'passive' ? agentOf(words.at(-2) ?? '') : null,
    form,
    tailIsBearer: form === 'noun' || form === 'passive',
  };
}
