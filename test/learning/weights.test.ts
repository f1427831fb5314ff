import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInModel } from '../../src-main/learning/BaseModel.js';
import { cross, feature, Scope, scopeOf } from '../../src-main/learning/features.js';
import { FeatureTable } from '../../src-main/learning/FeatureTable.js';
import { describeRoute, routeFeatures } from '../../src-main/learning/hopClassifier.js';
import { sigmoid, trainLogistic } from '../../src-main/learning/logistic.js';
import { Weights } from '../../src-main/learning/Weights.js';

test('a feature table agrees with a Map, as it grows and when keys collide', () => {
  const key = fc.oneof(
    fc.nat(2 ** 30 - 1),
    fc.nat(40).map((value) => value * 4096),
  );
  fc.assert(
    fc.property(
      fc.array(fc.tuple(key, fc.integer({ min: -9, max: 9 })), { maxLength: 600, size: 'max' }),
      (changes) => {
        const table = new FeatureTable();
        const expected = new Map<number, number>();
        for (const [id, change] of changes) {
          expected.set(id, (expected.get(id) ?? 0) + change);
          expect(table.increase(id, change)).toBe(expected.get(id));
        }
        const found = new Map<number, number>();
        table.forEach((id, value) => found.set(id, value));
        expect(found).toEqual(expected);
        table.clear();
        expect(changes.filter(([id]) => table.get(id) !== 0)).toEqual([]);
      },
    ),
    { seed: 1, numRuns: 30 },
  );
});

test('feature numbers stay as they are, since trained models store them', () => {
  const pair = cross(feature('word:speak', Scope.lexical), feature('relation:language', Scope.local));
  expect([feature('fit:name'), pair]).toMatchInlineSnapshot(`
    [
      1067079516,
      563732110,
    ]
  `);
  expect(scopeOf(pair)).toBe(Scope.local);
});

test('logistic regression finds the rate, and leaves its start and frozen scopes alone', () => {
  const [general, local] = [feature('bias'), feature('own', Scope.local)];
  const examples = Array.from({ length: 400 }, (_, index) => ({
    positive: index % 4 > 0,
    weight: 1,
    describe: (sink: Pick<Weights, 'add'>) => [general, local].forEach((id) => sink.add(id, 1)),
  }));
  const start = new Weights();
  const trained = trainLogistic(start, examples, { byScope: [0.3, 0, 0], inertia: 1 }, 10);
  expect(sigmoid(Weights.of(trained.store()).get(general))).toBeCloseTo(0.75, 1);
  expect([trained.get(local), start.get(general)]).toEqual([0, 0]);
});

test.each([
  ['Who built Kettle Bridge?', false],
  ['What is the population of the capital of the county of the town that the Orla flows through?', true],
])('the shipped classifier routes "%s"', (question, complex) => {
  expect(Weights.of(builtInModel().classifier).score(describeRoute(routeFeatures(question), 2)) > 0).toBe(complex);
});
