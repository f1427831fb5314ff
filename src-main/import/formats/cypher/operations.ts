import { limits, recordTooLong } from '../../limits.js';
import { isElement, keyOf, ScriptEdge, ScriptNode, tooManyRows, type Value } from './ScriptGraph.js';
import { ScriptFault } from './Tokens.js';

export type Operation = (...values: Value[]) => Value;

/** Null in, null out. */
function known(operation: Operation): Operation {
  return (...values) => (values.includes(null) ? null : operation(...values));
}

function text(value: Value | undefined): string {
  if (typeof value === 'object' || value === undefined) throw new ScriptFault('a text was expected');
  return String(value);
}

function number(value: Value | undefined): number {
  if (typeof value !== 'number') throw new ScriptFault('a number was expected');
  return value;
}

function ordered(holds: (a: number | string, b: number | string) => boolean): Operation {
  return (a, b) =>
    (typeof a === 'number' || typeof a === 'string') && typeof b === typeof a ? holds(a, b as typeof a) : null;
}

function add(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  const joined = Array.isArray(a) || Array.isArray(b) ? ([] as Value[]).concat(a, b) : text(a) + text(b);
  if (Array.isArray(joined) && joined.length > limits.scriptRows) throw tooManyRows();
  if (joined.length > limits.recordBytes) throw recordTooLong();
  return joined;
}

export function member(owner: Value, key: Value): Value {
  if (Array.isArray(owner)) return typeof key === 'number' ? (owner.at(key) ?? null) : null;
  const members = isElement(owner) ? owner.properties : owner;
  return members instanceof Map && typeof key === 'string' ? (members.get(key) ?? null) : null;
}

export const equals = known((a, b) => (typeof a === 'object' ? keyOf(a) === keyOf(b) : a === b));
export const and: Operation = (a, b) => (a === false || b === false ? false : a === true && b === true ? true : null);
export const not = known((value) => value === false);
export const negative = known((value) => -number(value));
const differs: Operation = (a, b) => not(equals(a, b));

/** By their first token, with how tightly they bind. Division is missing, as it needs whole numbers told from others. */
export const operators = new Map<string, [precedence: number, Operation]>([
  ['OR', [1, (a, b) => not(and(not(a), not(b)))]],
  ['XOR', [2, differs]],
  ['AND', [3, and]],
  ['=', [5, equals]],
  ['<>', [5, differs]],
  ['!=', [5, differs]],
  ['<', [5, ordered((a, b) => a < b)]],
  ['<=', [5, ordered((a, b) => a <= b)]],
  ['>', [5, ordered((a, b) => a > b)]],
  ['>=', [5, ordered((a, b) => a >= b)]],
  ['IN', [6, known((item, list) => Array.isArray(list) && list.some((other) => equals(item, other)))]],
  ['STARTS', [6, known((a, b) => text(a).startsWith(text(b)))]],
  ['ENDS', [6, known((a, b) => text(a).endsWith(text(b)))]],
  ['CONTAINS', [6, known((a, b) => text(a).includes(text(b)))]],
  ['+', [7, known(add)]],
  ['-', [7, known((a, b) => number(a) - number(b))]],
  ['*', [8, known((a, b) => number(a) * number(b))]],
  ['%', [8, known((a, b) => number(a) % number(b))]],
]);

/** Dates and times are kept as ISO text. With no argument they mean the moment of running, which is no fact of the data. */
const temporal: Operation = (value = null) => {
  if (!(value instanceof Map)) return typeof value === 'string' ? value.replace(/\[[\w/+-]+\]$/, '') : value;
  const joined = (keys: string[], separator: string): string =>
    keys.flatMap((key) => (value.has(key) ? text(value.get(key)).padStart(2, '0') : [])).join(separator);
  if ([...value.keys()].some((key) => !/^(year|month|day|hour|minute|second|timezone)$/.test(key)))
    throw new ScriptFault('a date can be made only from text, or from year, month, day, hour, minute and second');
  const time = joined(['hour', 'minute', 'second'], ':').replace(/^\d\d$/, '$&:00');
  return [joined(['year', 'month', 'day'], '-'), time].filter((part) => part !== '').join('T');
};

function parsed(value: Value, round: (number: number) => number): Value {
  const found = text(value).trim() === '' ? NaN : Number(value);
  return Number.isFinite(found) ? round(found) : null;
}

function range(first: Value, last: Value, step: Value = 1): Value {
  const length = Math.floor((number(last) - number(first)) / number(step)) + 1;
  if (!(length <= limits.scriptRows)) throw tooManyRows();
  return Array.from({ length }, (_, at) => number(first) + at * number(step));
}

/** By their names in lower case. */
export const functions = new Map<string, Operation>([
  ...['date', 'datetime', 'localdatetime', 'time', 'localtime', 'timestamp'].map((name) => [name, temporal] as const),
  ...['duration', 'point', 'randomuuid', 'apoc.create.uuid'].map(
    (name) => [name, (value: Value = null) => value] as const,
  ),
  ['tointeger', known((value) => parsed(value, Math.trunc))],
  ['tofloat', known((value) => parsed(value, (found) => found))],
  ['toboolean', known((value) => (/^(true|false)$/i.test(text(value)) ? /true/i.test(text(value)) : null))],
  ['tostring', known(text)],
  ['tolower', known((value) => text(value).toLowerCase())],
  ['toupper', known((value) => text(value).toUpperCase())],
  ['trim', known((value) => text(value).trim())],
  ['split', known((value, separator) => text(value).split(text(separator)))],
  ['size', known((value) => (Array.isArray(value) ? value : text(value)).length)],
  ['coalesce', (...values) => values.find((value) => value !== null) ?? null],
  ['range', known(range)],
  ['labels', (value) => (value instanceof ScriptNode ? [...value.labels] : null)],
  ['type', (value) => (value instanceof ScriptEdge ? value.type : null)],
  ['properties', (value) => (isElement(value) ? new Map(value.properties) : (value ?? null))],
]);
