export type DatePrecision = 'year' | 'month' | 'day' | 'time';

/** What a literal stands for. Its name stays the text as it was written. */
export type Value =
  | { readonly type: 'number'; readonly number: number; readonly unit?: string }
  /** `2012`, `2012-03`, `2012-03-25` or `2012-03-25T09:30:00`, by the clock that it was written in. */
  | { readonly type: 'date'; readonly iso: string; readonly precision: DatePrecision }
  /** A time of day, as `09:30:00`. */
  | { readonly type: 'time'; readonly iso: string }
  | { readonly type: 'boolean'; readonly truth: boolean }
  | { readonly type: 'text'; readonly text: string };

export type DateValue = Extract<Value, { type: 'date' }>;

const isoDate = /^\+?(-?\d{4,})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?)?)?)?/;

/** The date that ISO text begins with. Midnight is how most sources write a day. */
export function dateValue(text: string): DateValue | null {
  const [, year, month, day, clock, seconds = ':00'] = isoDate.exec(text) ?? [];
  if (year === undefined) return null;
  if (month === undefined || month === '00') return { type: 'date', iso: year, precision: 'year' };
  if (day === undefined || day === '00') return { type: 'date', iso: `${year}-${month}`, precision: 'month' };
  const time = clock === undefined ? '00:00:00' : clock + seconds.replace(/\.0+$/, '');
  if (time === '00:00:00') return { type: 'date', iso: `${year}-${month}-${day}`, precision: 'day' };
  return { type: 'date', iso: `${year}-${month}-${day}T${time}`, precision: 'time' };
}
