import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distinctNodes } from '../../../src-main/pipeline/chains/nodeSets.js';

test('gives the same set whether it sorts the nodes or marks them', () => {
  const nodes = fc.array(fc.nat(999), { maxLength: 400, size: 'max' });
  fc.assert(
    fc.property(nodes, fc.constantFrom(1000, 1_000_000), (given, nodeCount) => {
      const expected = [...new Set(given)].sort((first, second) => first - second);
      expect([...distinctNodes(Uint32Array.from(given), nodeCount)]).toEqual(expected);
    }),
    { seed: 1, numRuns: 200 },
  );
});
