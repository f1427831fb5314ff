export interface LiteralValue {
  /** A whole number such as 1982 may be a year or a plain number, so it has a kind of its own. */
  kind: 'date' | 'year' | 'number';
  /** Dates are in years, so that they compare with bare years. */
  value: number;
}

const isoDate = /^([+-]?\d{4,})-(\d\d)(?:-(\d\d))?(?:[T ](\d\d):(\d\d)(?::(\d\d))?.*|Z)?$/;
const decimal = /^[+-]?(\d{1,3}(,\d{3})+|\d+)(\.\d+)?(e[+-]?\d+)?$/i;

export function literalValue(text: string): LiteralValue | null {
  const date = isoDate.exec(text);
  if (date) {
    const [year, month, day, hour, minute, second] = date.slice(1).map((part) => Number(part ?? 0));
    const days = day! + (hour! + (minute! + second! / 60) / 60) / 24;
    return { kind: 'date', value: year! + (month! + days / 32) / 13 };
  }
  if (!decimal.test(text)) return null;
  return { kind: /^(1\d|20)\d\d$/.test(text) ? 'year' : 'number', value: Number(text.replaceAll(',', '')) };
}
