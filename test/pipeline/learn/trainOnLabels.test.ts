import { describe, expect, test } from 'vitest';
import { adaptedModel } from '../../../src-main/learning/AdaptedModel.js';
import { trainOnLabels } from '../../../src-main/pipeline/learn/trainOnLabels.js';
import { ask, contextOf, labelsOf, namesFor, valley } from '../contextOf.js';

const ignore = () => undefined;
const step = (relation: string) => [{ relation, inverse: false }];

describe('one correction, before any training', () => {
  const context = contextOf(valley);
  const question = 'Who is behind Kettle Bridge?';

  test.each([
    ['a path', { chain: step('built_by') }],
    ['answers', { answers: [{ id: 'Brask Works' }] }],
  ])('given as %s, fixes the question and its like', async (_, given) => {
    const like = 'Who is behind The Long Way?';
    expect(await namesFor(context, like)).not.toEqual(['Ostrava Steel']);
    const corrected = { ...context, labels: labelsOf({ question, ...given }) };
    expect(await namesFor(corrected, question)).toEqual(['Brask Works']);
    expect(await namesFor(corrected, like)).toEqual(['Ostrava Steel']);
  });

  test('the newest of two wins', async () => {
    const labels = labelsOf({ question, chain: step('built_by') }, { question, chain: step('crosses') });
    expect(await namesFor({ ...context, labels }, question)).toEqual(['Orla']);
  });

  test('an answer marked wrong is not given again', async () => {
    const labels = labelsOf({ question: 'Who built Kettle Bridge?', verdict: 'wrong', chain: step('built_by') });
    expect(await namesFor({ ...context, labels }, 'Who built Kettle Bridge?')).not.toContain('Brask Works');
  });

  test('an entity becomes an alias, and a route is kept', async () => {
    const labels = labelsOf({
      question: 'Who built Old Rusty?',
      route: 'complex',
      topics: [{ id: 'The Long Way', mention: 'Old Rusty' }],
    });
    expect(await namesFor({ ...context, labels }, 'What does Old Rusty cross?')).toEqual(['Orla']);
    expect((await ask({ ...context, labels }, 'Who built Old Rusty?')).route).toBe('complex');
  });

  test("a model's label does not override the ranker", async () => {
    const labels = labelsOf({ question: 'Who built Kettle Bridge?', source: 'model', chain: step('crosses') });
    expect(await namesFor({ ...context, labels }, 'Who built Kettle Bridge?')).toEqual(['Brask Works']);
  });
});

describe('training', () => {
  // Relations named by code, so that only labels can say what they mean.
  const parts = Array.from({ length: 60 }, (_, index) => `Part${index}x`);
  const triples = parts.flatMap((part, index) => [
    [part, 'p17', `Maker${index % 7}x`],
    [part, 'p31', `Depot${index % 5}x`],
  ]);
  const context = contextOf(triples);
  const taught = (makerIs: string, depotIs: string) =>
    labelsOf(
      ...parts.slice(0, 40).flatMap((part) => [
        { question: `who forges ${part}`, chain: step(makerIs) },
        { question: `which site stocks ${part}`, chain: step(depotIs) },
      ]),
    );

  test('learns words that carry to new entities and phrasings, and survives storage and a re-import', async () => {
    const { model, outcome } = await trainOnLabels({ ...context, labels: taught('p17', 'p31') }, ignore);
    expect(outcome).toMatchObject({ accepted: true, labels: 80, unusable: 0, after: { hits1: 1 } });
    expect(outcome.heldBack).toBeGreaterThan(5);
    expect(outcome.before.hits1).toBeLessThan(1);

    const reimported = {
      ...contextOf(triples.toReversed()),
      adapted: adaptedModel.parse(JSON.parse(JSON.stringify(model))),
    };
    expect(await namesFor(reimported, 'Which firm forges Part50x?')).toEqual(['Maker1x']);
    expect(await namesFor(reimported, 'What stocks Part53x?')).toEqual(['Depot3x']);
  });

  test('keeps the old model when the new one is worse on the held-back labels', async () => {
    const labels = taught('p17', 'p31');
    const { model } = await trainOnLabels({ ...context, labels }, ignore);
    // A model's labels are never held back, so these mislead the training and not the test.
    const misleading = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((copy) =>
      taught('p31', 'p17').map((label) => ({
        ...label,
        source: 'model' as const,
        question: `${label.question} ${'the '.repeat(copy + 1)}`,
      })),
    );
    const few = labels.filter((_, index) => index < 30);
    const { outcome } = await trainOnLabels({ ...context, adapted: model, labels: [...few, ...misleading] }, ignore);
    expect(outcome.accepted).toBe(false);
    expect(outcome.after.hits1).toBeLessThan(outcome.before.hits1!);
  });

  test('adapts the hop classifier', async () => {
    const labels = labelsOf(
      ...parts.slice(0, 30).map((part) => ({ question: `lineage of ${part}`, route: 'complex' as const })),
    );
    const { model } = await trainOnLabels({ ...context, labels }, ignore);
    expect((await ask(context, 'lineage of Part55x')).route).toBe('simple');
    expect((await ask({ ...context, adapted: model }, 'lineage of Part55x')).route).toBe('complex');
  });

  test('says so when there is nothing to learn from', async () => {
    await expect(trainOnLabels(context, ignore)).rejects.toThrow('no labels');
  });
});
