import fc from 'fast-check';
import { expect, it } from 'vitest';
import { batchByLength } from '../../../src-main/inference/onnx/batchByLength.js';

const limits = { rows: 8, tokens: 300 };

it('takes each text once, within the limits, with at most a quarter of padding', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 400 }), { maxLength: 200, size: 'max' }), (lengths) => {
      const batches = batchByLength(lengths, limits);
      expect(batches.flat().sort((a, b) => a - b)).toEqual([...lengths.keys()]);
      for (const batch of batches.filter(({ length }) => length > 1)) {
        const padded = batch.length * Math.max(...batch.map((index) => lengths[index]));
        expect(batch.length).toBeLessThanOrEqual(limits.rows);
        expect(padded).toBeLessThanOrEqual(limits.tokens);
        expect(batch.reduce((sum, index) => sum + lengths[index], 0)).toBeGreaterThanOrEqual(0.75 * padded);
      }
    }),
    { seed: 1 },
  );
});

it('puts texts of like length together', () => {
  expect(batchByLength([5, 90, 5, 88, 6], limits)).toEqual([
    [0, 2, 4],
    [3, 1],
  ]);
});
