interface Unit {
  /** How it is shown. */
  symbol: string;
  /** Units of one measure convert into each other. */
  measure: string;
  /** In the measure's SI unit. */
  size: number;
}

// Each unit: its size, its symbol, its item in Wikidata, and other spellings. A plural -s needs no entry.
const measures: Record<string, [size: number, ...spellings: string[]][]> = {
  length: [
    [1e-9, 'nm', 'Q178674', 'nanometre'],
    [1e-3, 'mm', 'Q174789', 'millimetre'],
    [0.01, 'cm', 'Q174728', 'centimetre'],
    [1, 'm', 'Q11573', 'metre'],
    [1000, 'km', 'Q828224', 'kilometre'],
    [0.0254, 'in', 'Q218593', 'inch', 'inches'],
    [0.3048, 'ft', 'Q3710', 'foot', 'feet'],
    [0.9144, 'yd', 'Q482798', 'yard'],
    [1609.344, 'mi', 'Q253276', 'mile'],
    [1852, 'nmi', 'Q93318', 'nautical mile'],
    [149_597_870_700, 'au', 'Q1811', 'astronomical unit'],
  ],
  area: [
    [1, 'm²', 'Q25343', 'm2', 'sq m', 'sqm', 'square metre'],
    [1e4, 'ha', 'Q35852', 'hectare'],
    [1e6, 'km²', 'Q712226', 'km2', 'sq km', 'square kilometre'],
    [0.09290304, 'sq ft', 'Q857027', 'sqft', 'ft²', 'square foot', 'square feet'],
    [4046.8564224, 'acres', 'Q81292', 'acre'],
    [2589988.110336, 'sq mi', 'Q232291', 'mi²', 'square mile'],
  ],
  volume: [
    [1e-6, 'ml', 'Q2332346', 'mL', 'millilitre'],
    [1e-3, 'l', 'Q11582', 'L', 'litre'],
    [1, 'm³', 'Q25517', 'm3', 'cubic metre'],
  ],
  mass: [
    [1e-6, 'mg', 'Q3241121', 'milligram'],
    [1e-3, 'g', 'Q41803', 'gram'],
    [1, 'kg', 'Q11570', 'kilogram'],
    [1000, 't', 'Q191118', 'tonne'],
    [0.028349523125, 'oz', 'Q48013', 'ounce'],
    [0.45359237, 'lb', 'Q100995', 'lbs', 'pound'],
  ],
  duration: [
    [1e-3, 'ms', 'Q723733', 'millisecond'],
    [1, 's', 'Q11574', 'sec', 'second'],
    [60, 'min', 'Q7727', 'minute'],
    [3600, 'h', 'Q25235', 'hr', 'hour'],
    [86_400, 'days', 'Q573', 'day'],
    [604_800, 'weeks', 'Q23387', 'week'],
    [2_629_800, 'months', 'Q5151', 'month'],
    [31_557_600, 'years', 'Q577', 'yr', 'year'],
  ],
  speed: [
    [1, 'm/s', 'Q182429', 'metre per second'],
    [1 / 3.6, 'km/h', 'Q180154', 'kph', 'kilometre per hour'],
    [0.44704, 'mph', 'Q211256', 'mile per hour'],
  ],
  power: [
    [1, 'W', 'Q25236', 'watt'],
    [1e3, 'kW', 'Q3320608', 'kilowatt'],
    [1e6, 'MW', 'Q6982035', 'megawatt'],
  ],
  data: [
    [1e3, 'kB', 'KB', 'kilobyte'],
    [1e6, 'MB', 'megabyte'],
    [1e9, 'GB', 'gigabyte'],
    [1e12, 'TB', 'terabyte'],
  ],
  share: [[1, '%', 'Q11229', 'percent', 'per cent']],
  temperature: [
    [1, '°C', 'Q25267', 'degree celsius'],
    [5 / 9, '°F', 'Q42289', 'degree fahrenheit'],
    [1, 'kelvin', 'Q11579'],
  ],
  // No rate holds for long, so each currency is a measure of its own. `$` and `¥` belong to several countries.
  dollars: [[1, '$', 'dollar']],
  yenOrYuan: [[1, '¥']],
  USD: [[1, 'USD', 'Q4917', 'US$', 'us dollar', 'united states dollar']],
  EUR: [[1, 'EUR', 'Q4916', '€', 'euro']],
  GBP: [[1, 'GBP', 'Q25224', '£', 'pound sterling']],
  INR: [[1, 'INR', 'Q80524', '₹', 'indian rupee']],
};

/** Where water freezes, on the scales that do not start there. */
const origins: Record<string, number> = { '°F': 32, kelvin: 273.15 };

const currencyCodes = new Set(Intl.supportedValuesOf('currency'));
const units = new Map(
  Object.entries(measures).flatMap(([measure, members]) =>
    members.flatMap(([size, ...spellings]) =>
      spellings.map((spelling): [string, Unit] => [spelling, { symbol: spellings[0]!, measure, size }]),
    ),
  ),
);

/** The unit that a symbol, a name or a Wikidata item stands for. A symbol's case matters: 5 m is not 5M. */
export function unitNamed(text: string): Unit | undefined {
  const exact = units.get(text);
  if (exact) return exact;
  if (isCurrency(text)) return { symbol: text, measure: text, size: 1 };
  if (text.length < 3) return undefined;
  const words = text
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/(met|lit)er/, '$1re');
  return (
    units.get(words) ?? (words.length > 3 || /^[hy]rs$/.test(words) ? units.get(words.replace(/s$/, '')) : undefined)
  );
}

export function isCurrency(symbol: string): boolean {
  return currencyCodes.has(symbol) || /^[A-Z]{0,2}\p{Sc}$/u.test(symbol);
}

/** A number in another unit, or null if the two do not measure the same thing. */
export function convertUnit(number: number, from: string, to: string): number | null {
  if (from === to) return number;
  const [source, target] = [unitNamed(from), unitNamed(to)];
  if (!source || source.measure !== target?.measure) return null;
  const scaled = ((number - (origins[source.symbol] ?? 0)) * source.size) / target.size;
  return Number((scaled + (origins[target.symbol] ?? 0)).toPrecision(12));
}
