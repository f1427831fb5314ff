import { guessLiteral, type Literal } from '../meaning/literals.js';
import { literalOf } from './literalOf.js';
import { unitNamed } from './units.js';
import { dateValue } from './Value.js';

const Precision = { millennium: 6, century: 7, decade: 8, year: 9, month: 10, day: 11 };
/** The item that Wikidata's RDF gives as the unit of a bare number. */
const unitOne = 'Q199';

/** A quantity whose unit is an item. One that is not known here keeps the item's id until the import can name it. */
export function wikidataQuantity(amount: string, unitIri: string): Literal {
  const written = amount.replace(/^\+/, '');
  const item = /Q\d+$/.exec(unitIri)?.[0];
  const number = Number(written || NaN);
  if (item === undefined || item === unitOne || !Number.isFinite(number)) return guessLiteral(written);
  const symbol = unitNamed(item)?.symbol;
  return literalOf({ type: 'number', number, unit: symbol ?? item }, symbol ? `${written} ${symbol}` : written);
}

/** A time, shown no more precisely than it is known. The year 1 BC is -1 in Wikidata's JSON, and 0 in its RDF. */
export function wikidataTime(time: string, precision: number, firstYearBc: 0 | -1 = -1): Literal {
  const [, sign, digits, month, day] = /^([-+]?)0*(\d{4,})-(\d\d)-(\d\d)/.exec(time) ?? [];
  if (digits === undefined) return { value: time };
  const year = (sign === '-' ? '-' : '') + digits;
  const known = precision <= Precision.year ? 1 : precision === Precision.month ? 2 : 3;
  const date = dateValue([year, month, day].slice(0, known).join('-'))!;
  const isBc = Number(year) <= firstYearBc;
  if (precision > Precision.year || (precision === Precision.year && !isBc)) return literalOf(date, date.iso);
  const period = periodName(isBc ? 1 + firstYearBc - Number(year) : Number(year), precision);
  return literalOf(date, isBc ? `${period} BC` : period);
}

function periodName(year: number, precision: number): string {
  if (precision === Precision.year) return String(year);
  if (precision === Precision.decade) return `${Math.floor(year / 10)}0s`;
  if (precision === Precision.century) return `${ordinal(Math.ceil(year / 100))} century`;
  if (precision === Precision.millennium) return `${ordinal(Math.ceil(year / 1000))} millennium`;
  return `about ${year.toLocaleString('en')}`;
}

function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return number + ((!isTeen && ['', 'st', 'nd', 'rd'][number % 10]) || 'th');
}
