import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stemOf } from '../../src-main/text/english.js';
import { identifierWords, nameKey, tokenize, wordsOf } from '../../src-main/text/tokenize.js';
import { likenessTo } from '../../src-main/text/wordnet/likeness.js';
import { meaningOf } from '../../src-main/text/wordnet/meaningOf.js';
import { sensesOf } from '../../src-main/text/wordnet/sensesOf.js';
import { unjoin } from '../../src-main/text/wordnet/unjoin.js';

test('tokens lie in order in their text, and the quick path for ASCII agrees with them', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.string({ unit: 'grapheme' })), (text) => {
      const tokens = tokenize(text);
      expect(wordsOf(text)).toEqual(tokens.map((token) => token.text));
      for (const [index, { start, end }] of tokens.entries()) {
        expect(start).toBeGreaterThanOrEqual(tokens[index - 1]?.end ?? 0);
        expect(end).toBeGreaterThan(start);
      }
    }),
    { seed: 1 },
  );
});

test('names compare without case, accents or punctuation', () => {
  expect(nameKey('Łódź_Straße (Süd)')).toBe('lodz strasse sud');
  expect(nameKey('of贵州')).toBe('of 贵 州');
  expect(identifierWords('film.subClassOf/ISBNCode')).toEqual(['film', 'sub', 'class', 'of', 'isbn', 'code']);
  expect([unjoin('containedby'), unjoin('carpet')]).toEqual([['contained', 'by'], ['carpet']]);
});

test('the dictionary is searched from its first entry to its last, in any inflection', () => {
  for (const word of ['aardvark', 'zyrian', 'children', 'wrote', 'ice cream']) expect(sensesOf(word)).not.toEqual([]);
  for (const word of ['zzzzzz', 'qwrtp', '%', '']) expect(sensesOf(word)).toEqual([]);
  expect(stemOf('written')).toBe(stemOf('writes'));
});

test.each([
  ['wife', 'spouse', 'river'],
  ['director', 'directed', 'actors'],
  ['born', 'birth', 'language'],
])('"%s" is closer to "%s" than to "%s"', (word, near, far) => {
  const closeness = (other: string) => likenessTo(meaningOf(word))(meaningOf(other)).closeness;
  expect(closeness(near)).toBeGreaterThan(closeness(far) + 0.2);
});
