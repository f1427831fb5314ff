import { isFunctionWord, isPastForm, stemOf } from '../../text/english.js';
import { nameKey, wordsOf } from '../../text/tokenize.js';
import { commonness, nounCategory, sensesOf } from '../../text/wordnet/sensesOf.js';
import { Category, modifiersOf, sensesOfLemma, type SynsetId, synsetOf } from '../../text/wordnet/wordNet.js';
import { singularOf } from '../relationPhrase.js';

// Two ways to ask WordNet what some things are.

export interface Kind {
  name: string;
  synonyms: string[];
}

export const person: Kind = { name: 'person', synonyms: [] };
export const place: Kind = { name: 'place', synonyms: ['location'] };

/** WordNet's classes of artifacts, works, events, foods, groups, places and so on: what graphs hold. */
const concreteCategories = new Set([5, 6, 10, 11, 13, 14, 15, 17, 20, 26, 27]);
const mostSenses = 8;
/** A word with more kinds below it, such as "group", is in too many definitions to be a clue. */
const mostKinds = 40;
const leastWeight = 2.5;
const leastLead = 0.9;

function wordFor(lemma: string): string {
  return lemma.toLowerCase().replaceAll('_', ' ');
}

function nounSenses(word: string): ReturnType<typeof sensesOfLemma> {
  return sensesOfLemma(word.replaceAll(' ', '_'))
    .filter(({ partOfSpeech }) => partOfSpeech === 'noun')
    .sort((first, second) => first.rank - second.rank);
}

/** The words in `also`, then the others that mainly mean this synset. */
function kindOf(synset: SynsetId, also: string[]): Kind | null {
  const words = synsetOf(synset).lemmas.map(wordFor);
  const main = words.filter((word) => nounSenses(word).some((sense) => sense.synset === synset && sense.rank <= 2));
  const [name, ...synonyms] = new Set([...also, ...main.filter((word) => commonness(word) > 0.2)]);
  return name === undefined ? null : { name, synonyms };
}

function widerSynsets(synset: SynsetId, steps = 0, found = new Map<SynsetId, number>()): Map<SynsetId, number> {
  for (const { symbol, target } of synsetOf(synset).pointers) {
    if (symbol[0] !== '@' || found.has(target)) continue;
    found.set(target, steps);
    widerSynsets(target, steps + 1, found);
  }
  return found;
}

/** What most of these names are names of: France, Peru and Japan are countries. */
export function kindOfNames(names: string[]): Kind | null {
  const votes = new Map<SynsetId, { names: number; steps: number }>();
  let known = 0;
  let people = 0;
  for (const name of names) {
    const key = nameKey(name);
    const isProper = (synset: SynsetId): boolean =>
      synsetOf(synset).lemmas.some((lemma) => wordFor(lemma) === key && /^[A-Z]/.test(lemma));
    const senses = /^[a-z ]+$/.test(key) ? nounSenses(key).filter(({ synset }) => isProper(synset)) : [];
    if (senses.length === 0) continue;
    known++;
    if (senses[0]!.category === Category.person) people++;
    for (const [wider, steps] of new Map(senses.flatMap(({ synset }) => [...widerSynsets(synset)]))) {
      const vote = votes.get(wider) ?? { names: 0, steps: 0 };
      votes.set(wider, { names: vote.names + 1, steps: vote.steps + steps });
    }
  }
  if (known < Math.max(2, names.length * 0.3)) return null;
  if (people >= known * 0.8) return person;
  const shared = [...votes].filter(([, vote]) => vote.names >= known * 0.8 && vote.steps / vote.names <= 4);
  for (const [synset] of shared.sort(([, a], [, b]) => a.steps / a.names - b.steps / b.names)) {
    const plain = synsetOf(synset).lemmas.filter((lemma) => /^[a-z]+$/.test(lemma));
    // Of "state", "country" and "land", the clearest is used most in this sense and least in others.
    const clarity = (word: string): number => {
      const senses = nounSenses(word);
      return (
        senses.find((sense) => sense.synset === synset)!.uses ** 2 / senses.reduce((sum, { uses }) => sum + uses, 1)
      );
    };
    const [name] = plain.sort((first, second) => clarity(second) - clarity(first));
    if (name === undefined || clarity(name) < 1) continue;
    return /^(district|territory|region|location|area)$/.test(name) ? place : { name, synonyms: [] };
  }
  return null;
}

interface Hint {
  word: string;
  weight: number;
  /** It was spoken of as "a film" or "films", which music and art are not. */
  isCounted: boolean;
}

function hintsInDefinition(synset: SynsetId): Hint[] {
  return wordsOf(synsetOf(synset).definition).flatMap((word, at, words) => {
    const endsPhrase = isFunctionWord(words[at + 1] ?? 'of');
    const isCounted = singularOf(word) !== word || (/^an?$/.test(words[at - 1] ?? '') && endsPhrase);
    return word.length > 2 && !isFunctionWord(word)
      ? { word: singularOf(word), weight: isCounted ? 1 : 0.5, isCounted }
      : [];
  });
}

/** The words in a clue's definitions, and those that make compounds with it. */
function hintsFrom(clue: string): Hint[] {
  const compounds = modifiersOf(clue).map((modifier): Hint => {
    const word = wordFor(modifier);
    const defining = nounSenses(`${word} ${clue}`).flatMap(({ synset }) => hintsInDefinition(synset));
    const isCounted = defining.some((hint) => hint.word === word && hint.isCounted);
    return { word, weight: isCounted ? 1 : 0.7, isCounted };
  });
  const asVerb = isPastForm(clue);
  const senses = sensesOf(clue).filter(({ partOfSpeech }) => partOfSpeech === (asVerb ? 'verb' : 'noun'));
  return [...compounds, ...senses.slice(0, mostSenses).flatMap(({ synset }) => hintsInDefinition(synset))];
}

/**
 * What has relations with these words. The dictionary knows a film director, says that one directs plays and films,
 * and that a release is a record or film. So what is directed and has a release year is a film.
 */
export function kindThatHas(clues: string[]): Kind | null {
  const votes = new Map<SynsetId, Hint[]>();
  const deeds = clues
    .filter((clue) => nounCategory(clue) === Category.person)
    .map((clue) => clue.replace(/[eo]r$/, 'ed'));
  // "Written", and the "write" of "writer", are one clue.
  const byStem = new Map(
    [...deeds, ...clues].map((clue) => [isPastForm(clue) ? stemOf(clue) : `${clue} (noun)`, clue]),
  );
  for (const clue of byStem.values()) {
    const voted = new Set<SynsetId>();
    for (const hint of hintsFrom(clue).sort((first, second) => second.weight - first.weight)) {
      const [sense] = nounSenses(hint.word);
      if (!sense || voted.has(sense.synset) || clues.includes(hint.word)) continue;
      if (!concreteCategories.has(sense.category) || synsetOf(sense.synset).kinds > mostKinds) continue;
      voted.add(sense.synset);
      votes.set(sense.synset, [...(votes.get(sense.synset) ?? []), hint]);
    }
  }
  const [best, next] = [...votes]
    .filter(([, hints]) => hints.some(({ isCounted }) => isCounted))
    .map(([synset, hints]) => ({ synset, hints, weight: hints.reduce((sum, { weight }) => sum + weight, 0) }))
    .sort((first, second) => second.weight - first.weight);
  if (!best || best.weight < leastWeight || best.weight < (next?.weight ?? 0) + leastLead) return null;
  const words = best.hints.map(({ word }) => word);
  const timesOf = (word: string): number => words.filter((other) => other === word).length;
  return kindOf(
    best.synset,
    words.toSorted((first, second) => timesOf(second) - timesOf(first)),
  );
}
