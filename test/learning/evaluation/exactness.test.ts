import { describe, expect, it } from 'vitest';
import { calibrationError, exactTest, scoreRows } from '../../../src-main/learning/evaluation/exactness.js';

const cells = (rows) => rows.map((row) => row.map((value) => (value?.node ? value : { value })));
const isExact = (gold, rows) => exactTest(gold)(cells(rows));

describe('an exact result', () => {
  it.each([
    ['any order, with repeats', ['a', 'b'], [['b'], ['a'], ['b']], true],
    ['one missing', ['a', 'b'], [['a'], ['a']], false],
    ['one too many', ['a'], [['a'], ['b']], false],
    ['case, spaces and underscores', ['New York'], [['new_york']], true],
    ['punctuation', ['C++'], [['C']], false],
    ['any name of a thing', [['USA', 'United States'], 'Peru'], [['united states'], ['Peru']], true],
    ['nulls, which a list of answers leaves out', ['a'], [['a'], [null]], true],
    ['three columns more', ['a'], [[1, 2, 'a', 3]], true],
    ['four columns more', ['a'], [[1, 2, 'a', 3, 4]], false],
    ['a fraction to four digits', [4415590.667], [[4415590.6666667]], true],
    ['a fraction to three digits', [1.234], [[1.236]], false],
    ['a sum with a rounding error', [30], [[30.000000001]], true],
    ['another id', [100001], [[100002]], false],
    ['a number as text', ['5.0'], [[5]], true],
    ['a code with zeroes', ['007'], [[7]], false],
    ['a value as written', ['$1,200'], [[{ value: 1200, node: { id: 'x', name: '$1,200' } }]], true],
    ['a time of day', ['2004-01-18 20:37:50'], [['2004-01-18T20:37:50']], true],
    ['midnight', ['2004-01-18 00:00:00'], [['2004-01-18']], true],
    ['yes', true, [[true]], true],
    ['no for yes', true, [[false]], false],
    ['nothing for nothing', [], [], true],
    ['a count of 0 for nothing', [], [[0]], false],
  ])('%s', (_, answers, rows, exact) => expect(isExact({ answers }, rows)).toBe(exact));

  it('pairs the cells of each row, in any order of the columns', () => {
    const gold = {
      answers: ['a', 'b'],
      rows: [
        ['a', 1],
        ['b', null],
      ],
    };
    expect(
      isExact(gold, [
        [null, 'x', 'b'],
        [1, 'y', 'a'],
      ]),
    ).toBe(true);
    expect(
      isExact(gold, [
        [1, 'b'],
        [null, 'a'],
      ]),
    ).toBe(false);
    expect(isExact(gold, [['a'], ['b']])).toBe(false);
    expect(isExact({ answers: [27], rows: [[27, 27]] }, [[27, 16]])).toBe(false);
  });
});

it('counts a decline as neither exact nor wrong, unless nothing was to be given', () => {
  expect(scoreRows({ answers: ['a'] }, null, 0.9)).toEqual({ exact: false, wrong: false, sureWrong: false });
  expect(scoreRows({ answers: [] }, null, null).exact).toBe(true);
  expect(scoreRows({ answers: ['a'] }, [], 0.8)).toEqual({ exact: false, wrong: true, sureWrong: true });
  expect(scoreRows({ answers: [] }, cells([['a']]), 0.79)).toEqual({ exact: false, wrong: true, sureWrong: false });
});

it('weighs each band of confidence by its size', () => {
  const sure = [true, true, true, false].map((exact) => ({ confidence: 1, exact }));
  expect(calibrationError([...sure, { confidence: 0.25, exact: true }])).toBeCloseTo((1 + 0.75) / 5);
});
