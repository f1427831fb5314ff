import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arrangeRows } from '../../src-renderer/results/arrangeRows.js';
import { cellTexts, columnTitle, nodeText } from '../../src-renderer/results/cellText.js';
import { chartOf, ticksFor } from '../../src-renderer/results/chartOf.js';
import { tableOf } from './sampleAnswer.js';

function arranged(table, filter, sorting) {
  const work = arrangeRows(table, cellTexts(table), filter, sorting);
  for (let pauses = 0; ; pauses++) {
    const { done, value } = work.next();
    if (done) return { order: value, pauses };
  }
}

describe('cells', () => {
  it('show as written, or else formatted, with no separator in a year or a code', () => {
    const table = tableOf({ pay: 'number', year: 'number', 'zip code': 'number', born: 'date', left: 'boolean' }, [
      [120000, 1979, 90210, '2012-03-25', true],
      [1e6 / 3, 2001, 10001, '2012-03', null],
    ]);
    table.sources[0][0] = '$120,000';
    table.types[0].unit = 'USD';
    const text = cellTexts(table);
    expect(table.rows.map((cells, row) => cells.map((_, column) => text(row, column)))).toEqual([
      ['$120,000', '1979', '90210', '25 Mar 2012', 'Yes'],
      ['333,333.33', '2001', '10001', 'Mar 2012', ''],
    ]);
    expect(columnTitle(table, 0)).toBe('pay (USD)');
  });

  it.each([
    ['17098242', 'integer', 'area', '17,098,242'],
    ['-12345678901234567890.125', 'decimal', 'debt', '-12,345,678,901,234,567,890.125'],
    ['1979', 'integer', 'released', '1979'],
    ['90210', 'integer', 'zip code', '90210'],
    ['0012345', 'integer', 'batch', '0012345'],
    ['5551234567', 'string', 'mobile', '5551234567'],
    ['2012-03-25', 'date', 'hired', '25 Mar 2012'],
  ])('of a path or a card show alike: %s', (name, datatype, relation, shown) => {
    const id = `"${name}"^^<http://www.w3.org/2001/XMLSchema#${datatype}>`;
    expect(nodeText({ id, name, kind: 'literal' }, { name: relation })).toBe(shown);
  });
});

describe('arrangeRows', () => {
  it('sorts as the plain stable sort does, with empty cells last, however many batches it takes', () => {
    const check = fc.property(fc.integer({ min: 0, max: 5000 }), fc.boolean(), (length, descending) => {
      const cells = Array.from({ length }, (_, at) => (at % 17 === 0 ? null : (at * 7919) % 101));
      const known = [...cells.keys()].filter((row) => cells[row] !== null);
      const expected = known.sort((a, b) => (descending ? cells[b] - cells[a] : cells[a] - cells[b]));
      const table = tableOf(
        { size: 'number' },
        cells.map((cell) => [cell]),
      );
      const { order, pauses } = arranged(table, '', { column: 0, descending });
      expect(order).toEqual([...expected, ...[...cells.keys()].filter((row) => cells[row] === null)]);
      expect(pauses).toBeGreaterThanOrEqual(Math.floor(length / 1024));
    });
    fc.assert(check, { seed: 14, numRuns: 20 });
  });

  it('keeps the rows that hold every word, whatever the case or accents, and sorts names as people do', () => {
    const rows = [
      ['Élan 10', 'Peru'],
      ['elan 9', 'Peru'],
      ['Elan 1', 'Cuba'],
    ];
    const table = tableOf({ name: 'entity', from: 'entity' }, rows);
    expect(arranged(table, 'peru ELAN', { column: 0, descending: false }).order).toEqual([1, 0]);
  });
});

describe('chartOf', () => {
  const years = [1990, 1992, 1991, 1995].map((year) => [year, year - 1980]);

  it('draws groups as bars, whichever column comes first, and a series as a line in order of time', () => {
    const groups = chartOf(
      tableOf({ count: 'number', region: 'entity' }, [
        [3, 'Asia'],
        [5, null],
      ]),
      true,
    );
    expect([groups.kind, groups.series[0].points.map(({ label }) => label)]).toEqual(['bars', ['Asia', 'none']]);
    const series = chartOf(tableOf({ year: 'number', films: 'number' }, years), true);
    expect([series.kind, series.series[0].points.map(({ value }) => value)]).toEqual(['line', [10, 11, 12, 15]]);
  });

  it('leaves long lists and tables without numbers alone', () => {
    const long = Array.from({ length: 40 }, (_, at) => [`Film ${at}`, at]);
    expect(chartOf(tableOf({ film: 'entity', length: 'number' }, long), false)).toBeNull();
    expect(chartOf(tableOf({ film: 'entity' }, [['Alien'], ['Jaws']]), true)).toBeNull();
  });

  it('spans the values and zero with round ticks', () => {
    expect([ticksFor([3, 870]), ticksFor([-0.25, 0.1]), ticksFor([0])]).toEqual([
      [0, 500, 1000],
      [-0.3, -0.2, -0.1, 0, 0.1],
      [0, 0.5],
    ]);
  });
});
