import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toCsv } from '../../src-renderer/lib/toCsv.js';

describe('toCsv', () => {
  it('gives a CSV reader back every cell, and none that a spreadsheet would run', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'=+-@,;"\'\t\r\n a1(名😀') });
    fc.assert(
      fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), (rows) => {
        const read: string[][] = parse(toCsv(rows));
        expect(read).toHaveLength(rows.length);
        for (const [at, text] of read.flat().entries()) {
          expect([rows.flat()[at], `'${rows.flat()[at]}`]).toContain(text);
          if (Number.isNaN(Number(text))) expect(text).not.toMatch(/^\s*[=+\-@]/);
        }
      }),
      { seed: 6, numRuns: 300 },
    );
  });

  it('disarms formulas, and leaves numbers and ordinary names alone', () => {
    expect(toCsv([['=1+1', '@SUM(A1)', '-2+3', ' =A1', '＝A1']])).toBe("'=1+1,'@SUM(A1),'-2+3,' =A1,'＝A1\r\n");
    expect(toCsv([['-12.5', -3, 'Guinea-Bissau', null, true]])).toBe('-12.5,-3,Guinea-Bissau,,true\r\n');
  });

  it('quotes a semicolon, which some spreadsheets would split on into a formula', () => {
    expect(toCsv([['a;=1+1']])).toBe('"a;=1+1"\r\n');
  });
});
