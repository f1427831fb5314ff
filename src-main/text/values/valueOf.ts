import { isNumberOrDate, parseLiteral } from '../meaning/literals.js';
import { decodePercents } from '../meaning/namespaces.js';
import { readDate } from './readDate.js';
import { readNumber } from './readNumber.js';
import { dateValue, type Value } from './Value.js';
import { valuePatterns } from './valuePatterns.js';

const [numbers, dates, times, truths] = [
  valuePatterns.number,
  valuePatterns.date,
  valuePatterns.time,
  valuePatterns.boolean,
].map((patterns) => patterns.map((pattern) => new RegExp(pattern))) as [RegExp[], RegExp[], RegExp[], RegExp[]];

const mayBeTyped = /^"?[-+.\d]|^"(?:true|false)"|>$/;
const unitInId = /(?:<urn:frag:number:[^:>]+:|\/datatype\/|\/vocab\/unit\/)([^>"]+)>$/;

/** The value of a literal, which its id alone tells. */
export function valueOf(id: string): Value {
  const typed = standardValue(id);
  if (typed) return typed;
  if (id.startsWith('"')) return { type: 'text', text: parseLiteral(id)?.value ?? id };
  // Graphs stored before values had types hold such ids as 1,250 and 25/03/2012.
  const loose = isNumberOrDate(id) ? (readNumber(id, '.') ?? readDate(id, false) ?? readDate(id, true)) : null;
  return loose ?? { type: 'text', text: id };
}

/** What `valuePatterns` find in an id; null for text. */
export function standardValue(id: string): Value | null {
  if (!mayBeTyped.test(id)) return null;
  const number = firstGroup(numbers, id);
  if (number !== null && Number.isFinite(Number(number))) {
    const unit = id.endsWith('>') ? unitInId.exec(id)?.[1] : undefined;
    if (unit === undefined) return { type: 'number', number: Number(number) };
    return { type: 'number', number: Number(number), unit: decodePercents(unit) };
  }
  const date = firstGroup(dates, id);
  if (date !== null) return dateValue(date);
  const time = firstGroup(times, id);
  if (time !== null) return { type: 'time', iso: time };
  const truth = firstGroup(truths, id);
  return truth === null ? null : { type: 'boolean', truth: truth === 'true' || truth === '1' };
}

function firstGroup(patterns: RegExp[], id: string): string | null {
  for (const pattern of patterns) {
    const match = pattern.exec(id);
    if (match) return match[1]!;
  }
  return null;
}
