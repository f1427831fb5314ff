import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { memorySource } from '../../src-main/store/memorySource.js';
import { firstValues, rangeOf, sharedValues } from '../../src-main/store/names/Postings.js';
import { PostingsBuilder } from '../../src-main/store/names/PostingsBuilder.js';
import { nameKey } from '../../src-main/text/tokenize.js';
import { tablesOf } from '../support/tablesOf.js';
import { hostileText } from './fixtures.js';

const longTitle = 'Dr. Strangelove or: How I Learned to Stop Worrying and Love the Bomb';
const crowd = (count: number, name: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => name(index));
const springfields = crowd(150, (index) => `town${index}`);

const source = memorySource(
  tablesOf(
    [
      ...[
        'United States of America',
        'Martha Coolidge',
        'John Fitzgerald Kennedy',
        'Spider-Man',
        'Zoë Saldaña',
        '北京大学',
        'Москва',
        'Jamaica',
        longTitle,
      ].map((name) => [name, 'is', 'thing']),
      ...crowd(300, (index) => `John Smith${index}`).flatMap((name) => [
        [name, 'is', 'thing'],
        [name, 'is', 'person'],
      ]),
      ...crowd(300, (index) => `Ann${index} Kennedy`).flatMap((name) => [
        [name, 'is', 'thing'],
        [name, 'is', 'person'],
      ]),
      ...springfields.map((id) => [id, 'is', 'thing']),
      ['town149', 'near', '_:airport'],
      ['_:airport', 'code', '"KAUS"'],
      ['_:airport', 'opened', '"1982"'],
      ['_:airport', 'notes', `"${'zebra '.repeat(30)}"`],
    ],
    {
      names: Object.fromEntries(springfields.map((id) => [id, 'Springfield'])),
      aliases: { 'United States of America': ['U.S.A.', 'Étatsunis'] },
    },
  ),
);
const ids = (entities: { id: string }[]) => entities.map(({ id }) => id);

describe('candidates', () => {
  test.each([
    [`who directed ${longTitle}?`, longTitle],
    ["what is zoe_saldana's age", 'Zoë Saldaña'],
    ['capital of the usa', 'United States of America'],
    ['who plays spiderman', 'Spider-Man'],
    ['北京大学的校长是谁', '北京大学'],
    ['which airport is kaus', '"KAUS"'],
    ['what opened in 1982', '"1982"'],
    ['films by coolidge', 'Martha Coolidge'],
    ['president of the united states', 'United States of America'],
    ['where was john kennedy born', 'John Fitzgerald Kennedy'],
    ['films by martha jane coolidge', 'Martha Coolidge'],
    ...['coolige', 'cooldige', 'koolidge', 'coolidgge'].map((typo) => [`films by ${typo}`, 'Martha Coolidge']),
    ['население москвы', 'Москва'],
    ['what do jamaicans speak', 'Jamaica'],
  ])('"%s" finds %s', async (question, id) => {
    expect(ids(await source.candidates(question)).slice(0, 3)).toContain(id);
  });

  test('namesakes are capped by degree and crowd nothing out', async () => {
    const found = ids(await source.candidates('is springfield in jamaica'));
    expect(found.slice(0, 2)).toEqual(['town149', 'Jamaica']);
    expect(found.length).toBeLessThan(50);
  });

  test('nameless nodes and long literals are never offered', async () => {
    expect(await source.candidates('_:airport zebra')).toEqual([]);
  });

  test('the list is bounded whatever the question', async () => {
    expect((await source.candidates(crowd(300, (index) => `john smith${index}`).join(' '))).length).toBeLessThanOrEqual(
      100,
    );
  });
});

describe('search', () => {
  test.each([
    ['m', 'Martha Coolidge'],
    ['martha co', 'Martha Coolidge'],
    ['cool', 'Martha Coolidge'],
    ['coolidge mar', 'Martha Coolidge'],
    ['john fitzgeral', 'John Fitzgerald Kennedy'],
    ['marhta coo', 'Martha Coolidge'],
    ['etats', 'United States of America'],
    ['北京', '北京大学'],
    ['springf', 'town149'],
    ['town7', 'town7'],
  ])('"%s" offers %s', async (text, id) => {
    expect(ids(await source.search(text, 2))).toContain(id);
  });

  test('no text gives the best connected, and unknown text nothing', async () => {
    expect(ids(await source.search(' ', 2))).toEqual(['thing', 'person']);
    expect(await source.search('xylophone', 5)).toEqual([]);
    expect(await source.search('?!', 5)).toEqual([]);
  });
});

test('any name is found by its id, by its words and within a question', async () => {
  const name = fc.oneof(
    hostileText,
    fc.string({ unit: 'binary-ascii' }).map((text) => text.replaceAll('\u001f', '')),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(name, name), { minLength: 1, maxLength: 10 }), async (pairs) => {
      const extras = {
        names: Object.fromEntries(pairs.map(([text], index) => [`#${index}`, text])),
        aliases: Object.fromEntries(pairs.map(([, text], index) => [`#${index}`, [text]])),
      };
      const random = memorySource(
        tablesOf(
          pairs.map((_, index) => [`#${index}`, 'is', '_:it']),
          extras,
        ),
      );
      for (const [index, texts] of pairs.entries()) {
        expect(ids(await random.resolve(`#${index}`))).toEqual([`#${index}`]);
        for (const text of texts.filter((text) => nameKey(text) !== '')) {
          const namesakes = pairs.flatMap((other, at) =>
            other.map(nameKey).includes(nameKey(text)) ? [`#${at}`] : [],
          );
          expect(ids(await random.resolve(` ${text}`))).toEqual(namesakes);
          expect(ids(await random.candidates(`where is ${text} now`))).toContain(`#${index}`);
        }
      }
    }),
    { seed: 2, numRuns: 150 },
  );
});

test('postings agree with a plain list of pairs', () => {
  const key = fc.oneof(fc.constantFrom(0, 1, 2 ** 31, 2 ** 32 - 1), fc.integer({ min: 0, max: 2 ** 32 - 1 }));
  fc.assert(
    fc.property(
      fc.array(fc.uniqueArray(key, { maxLength: 5 }), { maxLength: 60, size: 'max' }),
      key,
      key,
      (keysOf, a, b) => {
        const builder = new PostingsBuilder(0);
        keysOf.forEach((keys, value) => [...keys, ...keys].forEach((one) => builder.add(one, value)));
        const postings = builder.build();
        const holding = (...wanted: number[]) =>
          keysOf.flatMap((keys, value) => (wanted.every((one) => keys.includes(one)) ? [value] : []));
        expect([...firstValues(postings, rangeOf(postings, a), 99)]).toEqual(holding(a));
        expect(sharedValues(postings, [rangeOf(postings, a), rangeOf(postings, b)], 99, 999)).toEqual(holding(a, b));
      },
    ),
    { seed: 6, numRuns: 300 },
  );
});
