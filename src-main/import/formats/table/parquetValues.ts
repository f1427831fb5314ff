import type { FileMetaData, SchemaElement } from 'hyparquet';

const ticksPerSecond = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };
const arrowDuration = 18;

/**
 * Turns a column's decoded values into what they mean, where the library gives only what is stored. It takes the
 * decimal mark off the element, since the library would round decimals to 17 digits.
 */
export function valueReader(element: SchemaElement, durations: Map<string, number>): (value: unknown) => unknown {
  const { name, type, converted_type: converted, logical_type: logical, scale = 0 } = element;
  const timeUnit =
    logical?.type === 'TIME'
      ? logical.unit
      : converted === 'TIME_MILLIS'
        ? 'MILLIS'
        : converted === 'TIME_MICROS'
          ? 'MICROS'
          : null;
  if (timeUnit)
    return (ticks) =>
      new Date((1000 * Number(ticks)) / ticksPerSecond[timeUnit])
        .toISOString()
        .slice(11)
        .replace(/(\.000)?Z$/, '');
  if (durations.has(name)) return (ticks) => `${Number(ticks) / durations.get(name)!} s`;
  if (type === 'FLOAT') return (value) => shortestFloat(value as number);
  if (converted === 'DECIMAL' && type !== 'BYTE_ARRAY' && scale >= 0 && scale < 100) {
    delete element.converted_type;
    return (value) => exactDecimal(value as Uint8Array | bigint | number, scale);
  }
  // Old writers do not mark their text, so the library decodes all bytes as text.
  if (type === 'BYTE_ARRAY' && !converted && !logical)
    return (text) => (/[\0\ufffd]/.test(text as string) ? new Uint8Array() : text);
  return (value) => value;
}

/** 1.7 for the 32-bit number that is 1.7000000476837158. */
function shortestFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

function exactDecimal(stored: Uint8Array | bigint | number, scale: number): number | string {
  const whole =
    stored instanceof Uint8Array
      ? BigInt.asIntN(stored.length * 8, BigInt(`0x0${Buffer.from(stored).toString('hex')}`))
      : BigInt(stored);
  const digits = String(whole < 0 ? -whole : whole).padStart(scale + 1, '0');
  const text = `${whole < 0 ? '-' : ''}${scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`}`;
  return digits.replace(/^0+|0+$/g, '').length <= 15 ? Number(text) : text;
}

/** Ticks in a second, by column. Parquet has no type for a duration, so Arrow notes it in a FlatBuffer of its own. */
export function arrowDurations({ key_value_metadata: notes }: FileMetaData): Map<string, number> {
  const durations = new Map<string, number>();
  const bytes = Buffer.from(notes?.find(({ key }) => key === 'ARROW:schema')?.value ?? '', 'base64');
  const follow = (at: number): number => at + bytes.readUInt32LE(at);
  /** Where a table keeps a member, or 0 if it has the default. */
  const member = (table: number, index: number): number => {
    const layout = table - bytes.readInt32LE(table);
    const offset = 4 + 2 * index < bytes.readUInt16LE(layout) ? bytes.readUInt16LE(layout + 4 + 2 * index) : 0;
    return offset && table + offset;
  };
  try {
    const message = follow(8);
    const fields = follow(member(follow(member(message, 2)), 1));
    for (let at = 1; at <= bytes.readUInt32LE(fields); at++) {
      const field = follow(fields + 4 * at);
      if (bytes[member(field, 2)] !== arrowDuration) continue;
      const [name, unit] = [follow(member(field, 0)), member(follow(member(field, 3)), 0)];
      durations.set(
        bytes.toString('utf8', name + 4, name + 4 + bytes.readUInt32LE(name)),
        1000 ** (unit ? bytes.readInt16LE(unit) : 1),
      );
    }
  } catch (error) {
    // With no such note, or a damaged one, durations are plain numbers.
    if (!(error instanceof RangeError)) throw error;
  }
  return durations;
}
