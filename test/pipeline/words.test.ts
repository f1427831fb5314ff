import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readQuantities } from '../../src-main/pipeline/words/quantities.js';
import { tokenize } from '../../src-main/text/tokenize.js';
import { ask, contextOf, valley } from './contextOf.js';

const quantitiesOf = (text: string) => readQuantities(text, tokenize(text));

test.each([
  ['over 2.5 million', { op: '>', value: 2_500_000 }],
  ['no more than 1,200', { op: '<=', value: 1200 }],
  ['aged 30 or older', { op: '>=', value: 30 }],
  ['between 9 and 5', { op: '=', value: 5, upTo: 9 }],
  ['in the 90s', { value: 1990, upTo: 1999, timely: true }],
  ['in the 19th century', { value: 1800, upTo: 1899 }],
  ['before 3rd of March 2012', { op: '<', value: '2012-03-03' }],
  ['since 25/03/2012', { op: '>=', value: '2012-03-25' }],
  ['the third', { value: 3, ordinal: true }],
])('reads “%s”', (text, expected) => expect(quantitiesOf(text)).toMatchObject([expected]));

test('an article is a number only before a scale', () =>
  expect(quantitiesOf('a kind of king with a million')).toMatchObject([{ value: 1e6 }]));

test('any run of words gets an answer or a decline, and a confidence only with an answer', async () => {
  const context = contextOf(valley);
  const words = `which who when how many is the of and or not no 's , ? " most least than each per average total first
    top 3 1900 between bridges built crosses capital county population length Orla Tessby Brask Works it those same`;
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...words.split(/\s+/)), { minLength: 1, maxLength: 9 }), async (some) => {
      const { abstained, confidence, reading } = await ask(context, some.join(' '));
      expect(confidence === null).toBe(abstained);
      if (!abstained) expect(reading!.text).not.toBe('');
    }),
    { seed: 1, numRuns: 300 * Number(process.env.FRAG_ROUNDS ?? 1) },
  );
});
