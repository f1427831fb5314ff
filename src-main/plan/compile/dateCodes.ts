import { dateValue } from '../../text/values/Value.js';
import type { QueryWriter } from './QueryWriter.js';

// Engines disagree on dates of mixed precision, and on years before 1. So a date is the number yyyyMMDDhhmmss, with its
// missing digits as zeros for its start and as nines for its end. A time of day is hhmmss.

export const yearUnit = 1e10;
export const monthUnit = 1e8;

const digits = { date: 10, time: 6 };
const year = String.raw`^\+?(-?\d{4,6})`;
const afterYear = String.raw`^[-+]?\d{4,6}((-\d\d){0,2}([T ]\d\d:\d\d(:\d\d)?)?)`;
const clock = String.raw`^(\d\d:\d\d(:\d\d)?)`;
const midnight = '[T ]00:00(:00)?$';

export function codeOf(iso: string, kind: 'date' | 'time', fill: '0' | '9'): number {
  const group = (pattern: string, text: string): string => new RegExp(pattern).exec(text)?.[1] ?? '';
  if (kind === 'time')
    return Number(group(clock, iso.replace(/^\d:/, '0$&')).replace(/\D/g, '').padEnd(digits.time, '0'));
  return (
    Number(group(year, iso)) * yearUnit + Number(group(afterYear, iso).replace(/\D/g, '').padEnd(digits.date, fill))
  );
}

/** `codeOf`, worked out by the engine. */
export function writeCode(writer: QueryWriter, iso: string, kind: 'date' | 'time', fill: '0' | '9'): string {
  const padded = (text: string): string =>
    writer.toNumber(
      writer.substring(
        writer.concat(writer.remove(text, String.raw`\D`), writer.text(fill.repeat(10))),
        1,
        digits[kind],
      ),
    );
  if (kind === 'time') {
    const time = writer.bind(writer.extract(iso, clock));
    return writer.when(writer.not(writer.compare('=', time, writer.text(''))), padded(time));
  }
  const rest = padded(writer.remove(writer.extract(iso, afterYear), midnight));
  return `(${writer.toNumber(writer.extract(iso, year))} * ${writer.number(yearUnit)} + ${rest})`;
}

export function isoOf(code: number, kind: 'date' | 'time'): string {
  const years = Math.floor(code / yearUnit);
  const [month, day, ...time] = String(code - years * yearUnit)
    .padStart(digits.date, '0')
    .match(/../g)!;
  if (kind === 'time') return time.join(':');
  const yearText = `${years < 0 ? '-' : ''}${String(Math.abs(years)).padStart(4, '0')}`;
  return dateValue(`${yearText}-${month}-${day}T${time.join(':')}`)!.iso;
}
