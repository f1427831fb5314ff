import { baseForms, isFunctionWord, isIrregular, type PartOfSpeech } from '../english.js';
import { memoize } from '../memoize.js';
import { anyLemmaStartsWith, type Sense, sensesOfLemma, synsetOf } from './wordNet.js';

export interface WeightedSense extends Sense {
  lemma: string;
  /** 1 for the word's likeliest sense. */
  weight: number;
}

const partsOfSpeech: PartOfSpeech[] = ['noun', 'verb', 'adjective', 'adverb'];

/** Of the dictionary's entries, hardly one in five hundred is longer than four words. */
const lookedUp = /^[a-z]+( [a-z]+){0,3}$/;

/** The senses of a word in any inflection, likeliest first. A compound has spaces between its words. */
export const sensesOf = memoize(50_000, (word: string): WeightedSense[] => {
  if (!lookedUp.test(word)) return [];
  const written = word.replaceAll(' ', '_');
  // Most names are in no dictionary. No ending is longer than four letters, so one search rules out every inflection.
  if (written.length > 6 && !isIrregular(written) && !anyLemmaStartsWith(written.slice(0, -4))) return [];
  const senses: WeightedSense[] = [];
  for (const partOfSpeech of partsOfSpeech) {
    for (const lemma of baseForms(written, partOfSpeech)) {
      for (const { synset, partOfSpeech: own, category, rank, uses } of sensesOfLemma(lemma)) {
        if (own === partOfSpeech)
          senses.push({ synset, partOfSpeech, category, rank, uses, lemma, weight: (uses + 2 / rank) ** 0.35 });
      }
    }
  }
  senses.sort((first, second) => second.weight - first.weight);
  const greatest = senses[0]?.weight ?? 1;
  for (const sense of senses) sense.weight /= greatest;
  return senses;
});

const usesOf = memoize(50_000, (word: string): Record<PartOfSpeech | 'all', number> => {
  const uses = { noun: 0, verb: 0, adjective: 0, adverb: 0, all: 0 };
  for (const sense of sensesOf(word)) {
    uses[sense.partOfSpeech] += sense.uses + 1 / sense.rank;
    uses.all += sense.uses + 1 / sense.rank;
  }
  return uses;
});

/** How much of a word's use is as this part of speech, from 0 to 1. */
export function shareAs(word: string, partOfSpeech: PartOfSpeech): number {
  const uses = usesOf(word);
  return uses[partOfSpeech] / (uses.all || 1);
}

/** How ordinary a word is: 0 for one that the dictionary lacks, about 1 for the commonest. */
export const commonness = memoize(50_000, (word: string): number => {
  const senses = sensesOf(word);
  return Math.log1p(senses.reduce((sum, sense) => sum + sense.uses + 0.5, 0)) / 7;
});

/** WordNet's broad class of a word's likeliest noun sense, or -1. */
export function nounCategory(word: string): number {
  return sensesOf(word).find((sense) => sense.partOfSpeech === 'noun')?.category ?? -1;
}

/** A word that the dictionary lacks, or knows mainly as a proper name. */
export const isNameLike = memoize(50_000, (word: string): boolean => {
  if (isFunctionWord(word)) return false;
  const [sense] = sensesOf(word);
  return (
    !sense ||
    synsetOf(sense.synset).lemmas.every((lemma) => lemma.toLowerCase() !== sense.lemma || /^[A-Z]/.test(lemma))
  );
});
