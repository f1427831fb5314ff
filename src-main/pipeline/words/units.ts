export interface Unit {
  dimension: string;
  /** In the first unit of its dimension. */
  size: number;
}

const dimensions: Record<string, Record<string, number>> = {
  length: {
    'm metre meter': 1,
    'km kilometre kilometer': 1000,
    'cm centimetre centimeter': 0.01,
    mm: 0.001,
    'mi mile': 1609.344,
    'ft foot feet': 0.3048,
    'inch inches': 0.0254,
  },
  mass: { 'kg kilo kilogram': 1, 'g gram': 0.001, 'tonne ton': 1000, 'lb pound': 0.45359237 },
  time: { 'min minute': 1, 'sec second': 1 / 60, 'h hr hour': 60, day: 1440, week: 10_080 },
  data: { 'kb kilobyte': 1, 'mb megabyte': 1000, 'gb gigabyte': 1_000_000 },
};

const units = new Map(
  Object.entries(dimensions).flatMap(([dimension, sizes]) =>
    Object.entries(sizes).flatMap(([names, size]) =>
      names.split(' ').map((name): [string, Unit] => [name, { dimension, size }]),
    ),
  ),
);

export function unitOf(word: string | undefined): Unit | null {
  return (word && (units.get(word) ?? (word.length > 2 ? units.get(word.replace(/s$/, '')) : null))) || null;
}

/** Without the noise that a binary fraction would show in the reading. */
export function converted(value: number, from: Unit, to: Unit): number {
  return Number(((value * from.size) / to.size).toPrecision(12));
}

const measured: Record<string, RegExp> = {
  length: /length|height|elevation|altitude|depth|width|distance|radius|diameter/,
  mass: /weight|mass/,
  time: /duration|time|length/,
  data: /size/,
};

/** Whether a property of this name is measured in such units. */
export function measures({ dimension }: Unit, name: string): boolean {
  return measured[dimension]!.test(name);
}
