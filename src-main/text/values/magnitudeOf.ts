import type { Value } from './Value.js';

const dateParts = /^([-+]?\d+)(?:-(\d\d)(?:-(\d\d)(?:[T ]([\d:.]+))?)?)?/;
const secondsInDay = 86_400;

/**
 * The one number by which values of a type compare and sort. A date is its start in years, so it compares with a bare
 * year and rounds down to its own. A time is in seconds, a truth value is 0 or 1, and text is NaN.
 */
export function magnitudeOf(value: Value): number {
  switch (value.type) {
    case 'number':
      return value.number;
    case 'date':
      return spanOfDate(value.iso)[0];
    case 'time':
      return secondsOf(value.iso);
    case 'boolean':
      return Number(value.truth);
    case 'text':
      return NaN;
  }
}

/** The magnitudes that ISO text covers, from the first up to but not including the second: all of March for `2012-03`. */
export function spanOfDate(iso: string): [start: number, end: number] {
  const [, year, month, day, clock] = dateParts.exec(iso) ?? [];
  // Every month counts as 31 days, which keeps the order and needs no calendar.
  const days = (Number(month ?? 1) - 1) * 31 + Number(day ?? 1) - 1;
  const start = days * secondsInDay + (clock === undefined ? 0 : secondsOf(clock));
  const length =
    clock === undefined ? secondsInDay * (day ? 1 : month ? 31 : 372) : clock.length > 'hh:mm'.length ? 1 : 60;
  const inYears = (seconds: number): number => Number(year) + seconds / (372 * secondsInDay);
  return [inYears(start), inYears(start + length)];
}

function secondsOf(clock: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = clock.split(':').map(Number);
  return hours * 3600 + minutes * 60 + seconds;
}
