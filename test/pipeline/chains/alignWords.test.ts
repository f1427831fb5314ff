import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alignWords } from '../../../src-main/pipeline/chains/alignWords.js';

const words = 4;
const score = fc.integer({ min: -5, max: 5 });
const byWord = fc.array(score, { minLength: words, maxLength: words });
const hopScores = fc.record({ anchor: byWord, unanchored: score });

function assignments(hops: number): number[][] {
  if (hops === 0) return [[]];
  return assignments(hops - 1).flatMap((head) =>
    [-1, 0, 1, 2, 3].filter((word) => word < 0 || !head.includes(word)).map((word) => [...head, word]),
  );
}

test('finds the best of all assignments of words to hops', () => {
  const order = fc.array(byWord, { minLength: words + 1, maxLength: words + 1 });
  fc.assert(
    fc.property(
      fc.array(hopScores, { minLength: 1, maxLength: 3 }),
      order,
      byWord,
      fc.nat(15),
      (hops, between, last, taken) => {
        const free = (word: number) => (taken & (1 << word)) === 0;
        const total = (anchors: number[]) => {
          let sum = last[anchors.at(-1)!] ?? 0;
          let previous = -1;
          for (const [hop, word] of anchors.entries()) {
            sum += word < 0 ? hops[hop]!.unanchored : hops[hop]!.anchor[word]! + between[previous + 1]![word]!;
            if (word >= 0) previous = word;
          }
          return sum;
        };
        const found = alignWords({
          hops: hops.map((_, place) => ({ place })),
          chainLength: hops.length,
          scores: hops.map((hop) => ({ ...hop, choices: [0, 1, 2, 3], fixed: 0 })),
          orders: hops.map(() => ({ between: (previous, word) => between[previous + 1]![word]!, last })),
          taken,
        });
        const allowed = assignments(hops.length).filter((anchors) => anchors.every((word) => word < 0 || free(word)));
        expect(found.score).toBeCloseTo(Math.max(...allowed.map(total)));
        expect(total(found.anchors)).toBeCloseTo(found.score);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});
