import fc from 'fast-check';
import { expect, test } from 'vitest';
import { literalId, literalName } from '../../src-main/text/meaning/literals.js';
import { cellLiteral, decideColumnType } from '../../src-main/text/values/columnType.js';
import { literalOf } from '../../src-main/text/values/literalOf.js';
import { magnitudeOf, spanOfDate } from '../../src-main/text/values/magnitudeOf.js';
import { readDate } from '../../src-main/text/values/readDate.js';
import { readNumber } from '../../src-main/text/values/readNumber.js';
import { dateValue, type Value } from '../../src-main/text/values/Value.js';
import { valueOf } from '../../src-main/text/values/valueOf.js';
import { valuePatterns } from '../../src-main/text/values/valuePatterns.js';

const xsd = (text: string, type: string) => `"${text}"^^<http://www.w3.org/2001/XMLSchema#${type}>`;

function brief(value: Value | null): string {
  if (value === null) return 'missing';
  if (value.type === 'number') return [value.number, value.unit].filter((part) => part !== undefined).join(' ');
  return `${value.type} ${value.type === 'text' ? value.text : value.type === 'boolean' ? value.truth : value.iso}`;
}

function read(cells: string[], header?: string) {
  const column = decideColumnType(cells, header);
  const ids = cells.map((cell) => cellLiteral(cell, column)).map((literal) => literal && literalId(literal));
  return { column, ids, values: ids.map((id) => brief(id === null ? null : valueOf(id))) };
}

test.each([
  ['1982', '1982'],
  ['-0.5', '-0.5'],
  ['1,250', '1250'],
  ['12%', '12 %'],
  ['25/03/2012', 'date 2012-03-25'],
  ['March 3, 2012', 'date 2012-03-03'],
  ['00501', 'text 00501'],
  ['http://x.test/1', 'text http://x.test/1'],
  ['"1982"', '1982'],
  ['"1982"@en', 'text 1982'],
  ['"a \\"b\\""', 'text a "b"'],
  [xsd('+007', 'int'), '7'],
  [xsd('1.5E3', 'double'), '1500'],
  [xsd('INF', 'double'), 'text INF'],
  [xsd('-0582', 'gYear'), 'date -0582'],
  [xsd('1982-06-25T00:00:00Z', 'dateTime'), 'date 1982-06-25'],
  [xsd('1982-06-25T10:30:00.000+02:00', 'dateTime'), 'date 1982-06-25T10:30:00'],
  [xsd('09:30:00', 'time'), 'time 09:30:00'],
  [xsd('0', 'boolean'), 'boolean false'],
  ['"1.2E8"^^<http://dbpedia.org/datatype/usDollar>', '120000000 usDollar'],
])('the id %s is %s', (id, expected) => expect(brief(valueOf(id))).toBe(expected));

test.each([
  [['$120,000', '($9,500.50)', '-$3', '$1.5M', 'N/A'], '120000 $ | -9500.5 $ | -3 $ | 1500000 $ | missing'],
  [['12,5', '1.200', '1 000 000,25'], '12.5 | 1200 | 1000000.25'],
  [["1'250.5", '12,34,567', '2 million'], '1250.5 | 1234567 | 2000000'],
  [['3 km', '500 m', '2 kilometers', '4'], '3 km | 0.5 km | 2 km | 4 km'],
  [['20 °C', '212 °F', '5°C'], '20 °C | 100 °C | 5 °C'],
  [['9,99 €', 'EUR 5'], '9.99 EUR | 5 EUR'],
  [['25/03/2012', '1/7/21 5:30 pm', '1999'], 'date 2012-03-25 | date 2021-07-01T17:30:00 | date 1999'],
  [['03/25/2012', '01/07/2021'], 'date 2012-03-25 | date 2021-01-07'],
  [['01.02.2012'], 'date 2012-02-01'],
  [['3rd March 2012', 'Sept. 2012', 'Mon, 5-Mar-12'], 'date 2012-03-03 | date 2012-09 | date 2012-03-05'],
  [['09:30', '12 am', '7:05 PM'], 'time 09:30:00 | time 00:00:00 | time 19:05:00'],
  [['Y', 'n'], 'boolean true | boolean false'],
  [['F', 'F'], 'text F | text F'],
  [['00501', '12345'], 'text 00501 | text 12345'],
  [['12345678901234567890'], 'text 12345678901234567890'],
  [['+44 20 7946 0000', '+1 555 010 000'], 'text +44 20 7946 0000 | text +1 555 010 000'],
  [['1.2.3', '1.10.12'], 'text 1.2.3 | text 1.10.12'],
  [['1980s', '1990s'], 'text 1980s | text 1990s'],
  [['2010-11', '2011-12', '2012-13'], 'text 2010-11 | text 2011-12 | text 2012-13'],
  [['31/02/2012'], 'text 31/02/2012'],
])('the column %j is %s', (cells, expected) => {
  const { values, column } = read(cells);
  expect(values.join(' | ')).toBe(expected);
  expect(column.ambiguity).toBeUndefined();
});

test.each([
  [['1,234', '12'], /1,234 was read as setting off thousands/],
  [['03/04/2012'], /month first/],
  [['€5', '£4'], /mixes EUR and GBP/],
])('the column %j says what was assumed', (cells, warning) => expect(read(cells).column.ambiguity).toMatch(warning));

test('a header gives the unit', () => {
  expect(read(['5', '200 cm'], 'Height (m)').values).toEqual(['5 m', '2 m']);
  expect(read(['5'], 'Score(s)').values).toEqual(['5']);
});

test('numbers and dates are read back from the way that each locale writes them', () => {
  const locales = fc.constantFrom(
    ['en-US', '.'],
    ['en-IN', '.'],
    ['de-CH', '.'],
    ['de', ','],
    ['fr', ','],
    ['sv', ','],
  );
  fc.assert(
    fc.property(fc.integer(), locales, (cents, [locale, mark]) => {
      expect(readNumber((cents / 100).toLocaleString(locale), mark)?.number).toBe(cents / 100);
    }),
    { seed: 1 },
  );
  const days = fc.date({ min: new Date('1000-01-01'), max: new Date('2999-01-01'), noInvalidDate: true });
  const styles = fc.constantFrom(
    ['en-US', 'long'],
    ['en-US', 'full'],
    ['en-GB', 'short'],
    ['en-GB', 'medium'],
    ['de', 'medium'],
  );
  fc.assert(
    fc.property(days, styles, (day, [locale, dateStyle]) => {
      const written = day.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
      expect(readDate(written, locale !== 'en-US')?.iso).toBe(day.toISOString().slice(0, 10));
    }),
    { seed: 1 },
  );
});

const moments = fc
  .date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 19));
const written = fc.oneof(
  fc.string({
    unit: fc.constantFrom(...'019.,-+:/ e"\\$%T', '2012-03-25', 'true', '"^^<urn:frag:number:5>'),
    minLength: 1,
  }),
  moments,
);

test('any value and its spelling come back from its id, which one pattern at most matches', () => {
  const values = fc.oneof(
    fc.record({
      type: fc.constant('number'),
      number: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
    }),
    fc.record({ type: fc.constant('number'), number: fc.integer(), unit: fc.string({ minLength: 1 }) }),
    fc.tuple(moments, fc.constantFrom(4, 7, 10, 19)).map(([iso, length]) => dateValue(iso.slice(0, length))!),
    fc.record({ type: fc.constant('time'), iso: moments.map((iso) => iso.slice(11)) }),
    fc.record({ type: fc.constant('boolean'), truth: fc.boolean() }),
    fc.constant(null),
  );
  const patterns = Object.values(valuePatterns).flatMap((some) => some.map((pattern) => new RegExp(pattern)));
  fc.assert(
    fc.property(values, written, (given, text) => {
      const value = (given ?? { type: 'text', text }) as Value;
      const id = literalId(literalOf(value, text));
      expect(valueOf(id)).toEqual(value);
      expect(patterns.filter((pattern) => pattern.test(id)).length).toBe(value.type === 'text' ? 0 : 1);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('whatever a column holds, its cells show as written', () => {
  fc.assert(
    fc.property(fc.array(written, { maxLength: 4 }), (cells) => {
      read(cells).ids.forEach((id, at) => {
        if (id !== null) expect(literalName(id)).toBe(cells[at]!.trim());
      });
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('dates sort as time runs, and lie within their day, month and year', () => {
  fc.assert(
    fc.property(moments, moments, (one, other) => {
      const [first, second] = [one, other].map((iso) => magnitudeOf(dateValue(iso)!)) as [number, number];
      expect(first < second).toBe(one < other);
      expect(Math.floor(first)).toBe(Number(one.slice(0, 4)));
      for (const length of [4, 7, 10, 16, 19]) {
        const [start, end] = spanOfDate(one.slice(0, length));
        expect([start <= first && first < end, start <= second && second < end]).toEqual([
          true,
          other.startsWith(one.slice(0, length)),
        ]);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
