import { type DateValue, dateValue } from './Value.js';

const months = 'january february march april may june july august september october november december'.split(' ');

const clock = /^(\d\d?)(?::(\d\d)(?::(\d\d(?:\.\d+)?))?)?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC|GMT|[-+]\d\d(?::?\d\d)?)?$/i;
const clockAtEnd = /(?:T|,? (?:at )?)(\d\d?:\d\d.*)$/;
const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const layouts = [
  /^\+?(?<year>-?\d{4})(?<mark>[-/. ])(?<month>\d\d?)\k<mark>(?<day>\d\d?)Z?$/,
  /^(?<year>\d{4})[-/](?<month>\d\d)$/,
  /^(?<first>\d\d?)(?<mark>[-/.])(?<second>\d\d?)\k<mark>(?<year>\d{4})$/,
  // With dots, two-digit years could not be told from version numbers.
  /^(?<first>\d\d?)(?<mark>[-/])(?<second>\d\d?)\k<mark>(?<year>\d\d)$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[ /-](?:of )?(?<month>[a-z]{3,9})\.?,?[ /-](?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3,9})\.? (?:(?<day>\d\d?)(?:st|nd|rd|th)?,? )?(?<year>\d{4})$/i,
];

/** A date as people write it, with or without a time. `dayFirst` settles 03/04/2012. */
export function readDate(text: string, dayFirst: boolean): DateValue | null {
  if (text.length > 60) return null;
  const timed = clockAtEnd.exec(text);
  const time = timed ? readTime(timed[1]!) : '';
  const written = text.slice(0, timed?.index).replace(weekday, '');
  const parts = layouts.find((layout) => layout.test(written))?.exec(written)?.groups;
  if (!parts || time === null) return null;

  const { year = '', first, second } = parts;
  const day = parts.day ?? (dayFirst ? first : second);
  const month = monthNumber(parts.month ?? (dayFirst ? second : first)!);
  // The turn of the century that POSIX gives two-digit years.
  const fullYear = year.length > 2 ? year : (Number(year) < 69 ? '20' : '19') + year;
  if (month < 1 || month > 12) return null;
  if (day === undefined) return timed ? null : dateValue(`${fullYear}-${twoDigits(month)}`);
  if (Number(day) < 1 || Number(day) > daysIn(Number(fullYear), month)) return null;
  return dateValue(`${fullYear}-${twoDigits(month)}-${twoDigits(day)}T${time}`);
}

/** A time of day such as `9:30` or `7 pm`, as `hh:mm:ss`. */
export function readTime(text: string): string | null {
  const [, hour, minute, second = '00', half] = clock.exec(text) ?? [];
  if (hour === undefined || (minute === undefined && half === undefined)) return null;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) >= 60) return null;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  return `${twoDigits(hours)}:${minute ?? '00'}:${second}`;
}

function monthNumber(text: string): number {
  return /^\d/.test(text) ? Number(text) : months.findIndex((name) => name.startsWith(text.toLowerCase())) + 1;
}

function daysIn(year: number, month: number): number {
  // The calendar repeats every 400 years.
  return new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
}

function twoDigits(number: number | string): string {
  return String(number).padStart(2, '0');
}
