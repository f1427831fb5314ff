import { memoize, memoizeFor } from '../../text/memoize.js';
import { nameKey } from '../../text/tokenize.js';
import { isKindOf, likenessTo, overlap } from '../../text/wordnet/likeness.js';
import { kindsOfName } from '../../text/wordnet/meaningOf.js';
import { oppositesOf } from '../../text/wordnet/oppositesOf.js';
import { similarity } from '../../text/wordVectors.js';
import type { Hop } from '../lexicon/Hop.js';
import type { Term } from '../lexicon/Name.js';
import type { Question, Word } from '../words/Question.js';
import type { Span } from '../words/Span.js';

/** How alike a word of the question and a term of the schema are. */
export interface Likeness {
  /** From 0 to 1, by whichever sign is strongest. */
  closeness: number;
  /** By `likenessKinds`. */
  dictionary: Float32Array | null;
  cosine: number;
  abbreviated: boolean;
  /** The term is a noun that the word asks for. */
  implied: boolean;
}

/** How well the words around one word say a name. */
export interface Match extends Span, Likeness {
  wording: Term[];
  term: Term | null;
  /** The share of the name's terms that the span says, and that the whole question says. */
  covered: number;
  coveredAnywhere: number;
  missing: Term[];
}

const unlike: Likeness = { closeness: 0, dictionary: null, cosine: 0, abbreviated: false, implied: false };
export const noMatch: Match = {
  ...unlike,
  from: 0,
  to: 0,
  wording: [],
  term: null,
  covered: 0,
  coveredAnywhere: 0,
  missing: [],
};
const leastCloseness = 0.12;
const leastSaid = 0.3;
const joinsSpan = 0.55;

/** "dept" for "department", "qty" for "quantity", "elev" for "elevation". */
function shortens(term: string, word: string): boolean {
  if (term.length < 2 || term.length > word.length - 2 || term[0] !== word[0]) return false;
  if (word.startsWith(term)) return true;
  let at = 0;
  for (const letter of word) if (letter === term[at]) at++;
  return at === term.length && !/[aeiou]/.test(term.slice(2));
}

/** "dob" for "date of birth", "fname" for "first name", "stuid" for "student id": whether a run of words that holds this one gives the term. */
function contracts(term: string, words: Word[], at: number): boolean {
  for (let from = Math.max(0, at - 2); from <= at; from++) {
    if (words[from]!.text[0] !== term[0] || words[from]!.kind === 'function') continue;
    const [first, second, third] = words.slice(from, from + 3).map(({ text }) => text);
    if (third && term === `${first![0]}${second![0]}${third[0]}`) return true;
    const tail = [second, second?.replace(/e?s$/, ''), second?.slice(0, -1)].find(
      (form) => form && form.length > 1 && term.endsWith(form),
    );
    if (tail && at <= from + 1 && term.length > tail.length && first!.startsWith(term.slice(0, -tail.length)))
      return true;
  }
  return false;
}

/** Opposites have the same neighbours, so their vectors are alike. */
export function opposes({ meanings: [meaning] }: Word, { text }: Term): boolean {
  return !!meaning && oppositesOf(text).includes(meaning.word);
}

function compare(word: Word, term: Term, words: Word[]): Likeness {
  if (word.text === term.text && (word.meanings.length > 0 || word.kind === 'function' || word.kind === 'number'))
    return {
      closeness: 1,
      dictionary: likenessTo(term.meaning)(term.meaning).values,
      cosine: 1,
      abbreviated: false,
      implied: false,
    };
  if (word.meanings.length === 0 || opposes(word, term)) return unlike;
  const cosine = similarity(word.vector, term.vector);
  let closeness = Math.max(0, (cosine - 0.3) * 1.25);
  let dictionary: Likeness['dictionary'] = null;
  let best = 0;
  for (const meaning of word.meanings) {
    const likeness = likenessTo(meaning)(term.meaning);
    if (likeness.closeness > best) [best, dictionary] = [likeness.closeness, likeness.values];
  }
  const abbreviated =
    term.cryptic &&
    best < 0.8 &&
    (((term.vector === null || term.text.length < 4 || cosine > 0.3) && shortens(term.text, word.text)) ||
      contracts(term.text, words, word.at));
  const rank = word.implies.indexOf(term.meaning.stem);
  closeness = Math.min(
    // An adjective of measure says what it implies, so "long" is no longitude.
    best === 1
      ? 1
      : word.kind === 'adjective' && word.implies.length > 0 && rank < 0 && term.text.length > word.text.length + 3
        ? 0.3
        : 0.92,
    Math.max(closeness, best, abbreviated ? 0.85 : 0, rank < 0 ? 0 : Math.max(0.65, 0.9 - rank * 0.05)),
  );
  return closeness < leastCloseness && cosine < 0.2
    ? unlike
    : { closeness, dictionary, cosine, abbreviated, implied: rank >= 0 };
}

function worthOf(match: Match): number {
  return match === noMatch ? 0 : match.closeness + match.covered + (match.to - match.from) * 0.3;
}

const kindsOfSamples = memoizeFor((hop: Hop) => hop.samples.map((name) => sampleKinds(nameKey(name.slice(0, 60)))));
const sampleKinds = memoize(20_000, (key: string) => ({
  kinds: kindsOfName(key),
  lastWord: key.slice(key.lastIndexOf(' ') + 1),
}));

/** Compares one question's words with the schema's names, each pair once. */
export class WordMatcher {
  private readonly likenesses = new Map<Term, { each: Likeness[]; best: number }>();

  private readonly matches = new Map<Term[], Match[]>();

  constructor(private readonly question: Question) {}

  /** The closest that a word comes to any of these terms. */
  closeness(word: Word, terms: readonly Term[]): number {
    let best = 0;
    for (const term of terms) best = Math.max(best, this.likenessOf(term).each[word.at]!.closeness);
    return best;
  }

  /** How the word says the name of a hop's relation. */
  name(word: Word, { name }: Hop): Match {
    let best = noMatch;
    for (const wording of name?.wordings ?? []) {
      const match = this.match(word, wording);
      // A country code is no place.
      if (word.text === 'where' && match.implied && match.term !== (name!.head ?? wording.at(-1))) continue;
      if (worthOf(match) > worthOf(best)) best = match;
    }
    return best;
  }

  /** How the word says the type of what a hop reaches. */
  reach(word: Word, { reaches }: Hop): Match {
    let [best, bestTrust] = [noMatch, 1];
    for (const { wording, trust } of reaches) {
      const match = this.match(word, wording);
      if (worthOf(match) * trust > worthOf(best) * bestTrust) [best, bestTrust] = [match, trust];
    }
    // A country's capital is a place, but not where the country is.
    if (word.text === 'where' && best !== noMatch) bestTrust *= 0.7;
    return bestTrust === 1
      ? best
      : { ...best, closeness: best.closeness * bestTrust, covered: best.covered * bestTrust };
  }

  /** The closest that any word comes to a hop's name or to its type. */
  relevance({ name, reaches }: Hop): number {
    let [named, typed] = [0, 0];
    for (const term of name?.wordings[0] ?? []) named = Math.max(named, this.likenessOf(term).best);
    for (const term of reaches[0]?.wording ?? []) typed = Math.max(typed, this.likenessOf(term).best);
    return Math.max(named, typed * 0.8) + Math.min(named, typed) * 0.2;
  }

  /** How far the dictionary takes what a hop reaches for kinds of the word: French is a language, and so is "Thai Language". */
  kind(word: Word, hop: Hop): number {
    const [meaning] = word.meanings;
    if (hop.timely && /^(years?|dates?|when)$/.test(word.text)) return 1;
    if (!meaning || word.kind === 'verb' || hop.samples.length === 0) return 0;
    let sum = 0;
    for (const { kinds, lastWord } of kindsOfSamples(hop))
      sum +=
        lastWord.length > 2 && word.text.startsWith(lastWord) && word.text.length < lastWord.length + 3
          ? 1
          : overlap(meaning.own, kinds);
    return sum / hop.samples.length;
  }

  /** How far a noun that the schema lacks suits a type with no stated name, going by its properties: what has pages is a book. */
  hinted(word: Word, { kinds: [kind] }: Hop): number {
    if (!kind?.hints.length || word.kind !== 'noun' || word.inSchema === 'type') return 0;
    const likenesses = kind.hints.map((term) => this.likenessOf(term).each[word.at]!);
    // "Dad" is close to the properties of people because it means one of them.
    if (likenesses.some(({ dictionary }) => dictionary && isKindOf(dictionary))) return 0;
    const [first = 0, second = 0] = likenesses
      .map(({ cosine }) => cosine)
      .filter((cosine) => cosine < 0.99)
      .sort((one, other) => other - one);
    return (first + second) / 2;
  }

  private likenessOf(term: Term): { each: Likeness[]; best: number } {
    let known = this.likenesses.get(term);
    if (!known) {
      const { words } = this.question;
      const each = words.map((word) => compare(word, term, words));
      this.likenesses.set(term, (known = { each, best: Math.max(...each.map(({ closeness }) => closeness)) }));
    }
    return known;
  }

  private match(word: Word, wording: Term[]): Match {
    let known = this.matches.get(wording);
    if (!known) this.matches.set(wording, (known = []));
    return (known[word.at] ??= this.findMatch(word, wording));
  }

  private findMatch(word: Word, wording: Term[]): Match {
    let own = unlike;
    let term: Term | null = null;
    for (const one of wording) {
      const likeness = this.likenessOf(one).each[word.at]!;
      if (likeness === unlike || likeness.closeness + likeness.cosine / 100 < own.closeness + own.cosine / 100)
        continue;
      own = likeness;
      term = one;
    }
    if (!term) return noMatch;
    const found = wording.map((one) => (one === term ? Math.max(own.closeness, 1e-6) : 0));
    const spreads = own.closeness >= 0.4 && (wording.length > 1 || own.abbreviated);
    const from = spreads ? this.extend(word.at, -1, wording, found, own) : word.at;
    const to = (spreads ? this.extend(word.at, 1, wording, found, own) : word.at) + 1;
    let covered = 0;
    let coveredAnywhere = 0;
    for (const [at, one] of wording.entries()) {
      covered += found[at]! / wording.length;
      coveredAnywhere += this.likenessOf(one).best / wording.length;
    }
    const { closeness, dictionary, cosine, abbreviated, implied } = own;
    const missing = wording.filter((_, at) => found[at]! < leastSaid);
    return {
      closeness,
      dictionary,
      cosine,
      abbreviated,
      implied,
      from,
      to,
      wording,
      term,
      covered,
      coveredAnywhere,
      missing,
    };
  }

  /** The farthest word on one side that says another term of the name, with at most small words between. */
  private extend(start: number, way: 1 | -1, wording: Term[], found: number[], own: Likeness): number {
    const { words } = this.question;
    let edge = start;
    for (let at = start + way; words[at] && Math.abs(at - edge) <= 3; at += way) {
      if (words[way > 0 ? at : at + 1]!.punctuationBefore) break;
      if (/^(of|the|in|to|for|a|s)$/.test(words[at]!.text) && wording.length > 1) continue;
      const closeTo = (term: Term): Likeness => this.likenessOf(term).each[at]!;
      const next = wording.findIndex((term, place) =>
        found[place] ? own.abbreviated && closeTo(term).abbreviated : closeTo(term).closeness >= joinsSpan,
      );
      if (next < 0) break;
      found[next] = closeTo(wording[next]!).closeness;
      edge = at;
    }
    return edge;
  }
}
