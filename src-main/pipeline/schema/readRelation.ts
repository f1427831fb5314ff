import type { Relation } from '../../graph/Graph.js';
import { type Feature, feature, Scope } from '../../learning/features.js';
import { baseForms, isFunctionWord, isPastForm, isPluralForm, prepositions } from '../../text/english.js';
import { identifierWords } from '../../text/tokenize.js';
import { type Meaning, meaningOf } from '../../text/wordnet/meaningOf.js';
import { nounCategory, sensesOf, shareAs } from '../../text/wordnet/sensesOf.js';
import { unjoin } from '../../text/wordnet/unjoin.js';
import { Category } from '../../text/wordnet/wordNet.js';

export interface Term {
  meaning: Meaning;
  identity: Feature;
}

/** What a relation's name says. */
export interface RelationReading {
  identity: Feature;
  /** The name in plain words. */
  text: string;
  terms: Term[];
  /** The noun that says what the bearer is: "place" in "place of birth". */
  head: Term | null;
  /** The content words of each alias. */
  aliases: Term[][];
  /** What its heads are, where the id says so: "performance" in `film.performance.actor`. */
  headType: Term[];
  /** The rest of such an id. */
  domain: Term[];
  /** "capital", "capital of", "directed by", "treats" and "located in". */
  form: 'noun' | 'nounOf' | 'passive' | 'verb' | 'verbWithPreposition';
  /** Whether the tail is the one that the name describes, or that does the verb. */
  tailIsBearer: boolean;
  /** It gives its head's type. */
  typing: boolean;
}

const mostTerms = 24;
const typingNames = /^(rdf |has |entity |node )?(type|kind|class|category)$|^(instance of|is a|isa)$/;

export function termsOf(words: string[]): Term[] {
  const content = words.filter((word) => !isFunctionWord(word));
  return [...new Set(content)].slice(0, mostTerms).map((word) => {
    const meaning = meaningOf(word);
    return { meaning, identity: feature(`term:${meaning.stem}`, Scope.lexical) };
  });
}

function formOf(words: string[]): RelationReading['form'] {
  const last = words.at(-1) ?? '';
  if (last === 'by') return 'passive';
  // "Countries spoken in" are countries.
  if (words.slice(1).some(isPastForm) && isPluralForm(words[0]!) && !isFunctionWord(words[0]!)) return 'noun';
  const first = words.find((word) => !isFunctionWord(word)) ?? '';
  const verbShare = shareAs(first, 'verb');
  if (prepositions.has(last)) {
    return isPastForm(first) || (last !== 'of' && verbShare > 0.1) ? 'verbWithPreposition' : 'nounOf';
  }
  if (words[0] === 'has' || (words.length > 1 && shareAs(last, 'noun') > 0.5)) return 'noun';
  return isPastForm(first) || verbShare > (first.endsWith('s') ? 0.4 : 0.8) ? 'verb' : 'noun';
}

function headOf(words: string[]): Term | null {
  const start = words.findIndex((word) => !isFunctionWord(word));
  const end = words.findIndex(
    (word, index) => index > start && (prepositions.has(word) || (isPastForm(word) && !isPastForm(words[start]!))),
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

/** The parts of a path-like id such as `film.film.genre` or `/film/film/genre`; an IRI's folders say nothing. */
function pathOf(id: string): string[] {
  const local = id.includes('://') ? id.slice(Math.max(id.lastIndexOf('/'), id.lastIndexOf('#')) + 1) : id;
  return /\s/.test(local) ? [] : local.split(/[./]/).filter((part) => part.length > 1);
}

export function readRelation(relation: Relation): RelationReading {
  const words = identifierWords(relation.name).flatMap(unjoin);
  const text = words.join(' ');
  const path = pathOf(relation.id);
  const form = formOf(words);
  // "sub class" and "birth place" are single words to the dictionary.
  const joined = words.slice(1).map((word, index) => words[index]! + word);
  const compounds = joined.filter(
    (word, index) => !isFunctionWord(words[index]!) && !isFunctionWord(words[index + 1]!) && sensesOf(word).length > 0,
  );
  return {
    identity: feature(`relation:${relation.id}`, Scope.local),
    text,
    terms: termsOf(words),
    head:
      form === 'noun' || form === 'nounOf' ? headOf(words) : form === 'passive' ? agentOf(words.at(-2) ?? '') : null,
    aliases: [...compounds, ...relation.aliases.slice(0, 40)].map((alias) => termsOf(identifierWords(alias))),
    headType: termsOf(identifierWords(path.at(-2) ?? '')),
    domain: termsOf(identifierWords(path.slice(0, -2).join(' '))),
    form,
    tailIsBearer: form === 'noun' || form === 'passive',
    typing: typingNames.test(text),
  };
}
