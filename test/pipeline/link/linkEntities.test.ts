import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask, contextOf, namesFor, valley } from '../contextOf.js';

const context = contextOf(
  [
    ...valley,
    ['長江大橋', 'built_by', 'Ostrava Steel'],
    ['old_mill_bridge', 'built_by', 'Brask Works'],
    ['q1', 'population', '"77"'],
    ['q2', 'built_by', 'Talmar Labs'],
  ],
  { aliases: { 'Sallow Bridge': ['Widow Gate'] }, names: { q1: 'Ashgarth', q2: 'Ashgarth' } },
);

test.each([
  ['any case', 'who built KETTLE BRIDGE', 'Kettle Bridge'],
  ['no accents', 'Who built Pont Emeraude?', 'Pont Émeraude'],
  ['underscores', 'who built old mill bridge', 'old_mill_bridge'],
  ['a possessive', "Who is Kettle Bridge's builder?", 'Kettle Bridge'],
  ['an alias', 'Who built Widow Gate?', 'Sallow Bridge'],
  ['a typo', 'what is the population of marnok', 'Marnock'],
  ['swapped letters', 'what is the population of quillno', 'Quillon'],
  ['part of a name', 'What did Brask build?', 'Brask Works'],
  ['a title of ordinary words', 'who built the long way', 'The Long Way'],
  ['a script without spaces', 'Who built長江大橋?', '長江大橋'],
])('links %s', async (_, question, id) => {
  const answer = await ask(context, question);
  expect(answer.entities.map((entity) => entity.id)).toEqual([id]);
  expect(answer.abstained).toBe(false);
});

test('lets the rest of the question choose between namesakes, and returns the other', async () => {
  const town = await ask(context, 'What is the population of Ashgarth?');
  expect(town.entities).toMatchObject([{ id: 'q1', alternatives: [{ id: 'q2' }] }]);
  expect((await ask(context, 'Who built Ashgarth?')).entities).toMatchObject([{ id: 'q2' }]);
});

test('takes pinned entities in place of linking, and refuses one that the graph lacks', async () => {
  expect(await namesFor(context, 'Who built it?', ['The Long Way'])).toEqual(['Ostrava Steel']);
  await expect(ask(context, 'Who built it?', ['Nowhere'])).rejects.toMatchObject({ code: 'not-found' });
});

test('any text gets an answer or a refusal, and mentions point into it', async () => {
  const word = fc.oneof(
    fc.constantFrom(...valley.flat(), 'how many', 'is', 'of', "'s", 'largest', 'after 3', 'grandx'),
    fc.string({ unit: 'grapheme' }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(word, { maxLength: 40 }), async (words) => {
      const question = words.join(' ');
      const { entities, abstained, abstention, confidence } = await ask(context, question);
      expect(abstained).toBe(abstention !== null);
      expect(confidence ?? 0).not.toBeNaN();
      for (const { mention } of entities) expect(question.slice(mention!.start, mention!.end)).toBe(mention!.text);
    }),
    { seed: 4, numRuns: 150 },
  );
});
