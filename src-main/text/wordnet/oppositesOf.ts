import { memoize } from '../memoize.js';
import { sensesOf } from './sensesOf.js';
import { synsetOf } from './wordNet.js';

/** The antonyms of a word as an adjective: "last" for "first", "low" for "highest". */
export const oppositesOf = memoize(20_000, (word: string): string[] =>
  sensesOf(word)
    .filter(({ partOfSpeech }) => partOfSpeech === 'adjective')
    .slice(0, 2)
    .flatMap(({ synset }) => synsetOf(synset).pointers)
    .flatMap(({ symbol, target }) => (symbol === '!' ? synsetOf(target).lemmas.slice(0, 1) : [])),
);
