import { own, xsd } from './namespaces.js';

export interface Literal {
  value: string;
  language?: string;
  datatype?: string;
}

const escapes: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r' };
const unescapes: Record<string, string> = { t: '\t', b: '\b', n: '\n', r: '\r', f: '\f' };
const literalSuffix = /^(?:@([a-zA-Z]+(?:-+[a-zA-Z\d]+)*)|\^\^<([^<>\s]+)>|\^\^xsd:(\w+))?$/;

const number = String.raw`[-+]?(?:\d+(?:[.,]\d+)*|\.\d+)(?:[eE][-+]?\d+)?%?`;
const time = String.raw`(?:[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?)?(?:Z|[-+]\d\d:?\d\d)?`;
const date = String.raw`(?:[-+]?\d{4}[-/ ]\d\d?(?:[-/ ]\d\d?)?|\d\d?[-/]\d\d?[-/]\d{2,4})${time}`;
const month = String.raw`(?:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|Sep(?:tember)?|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?)`;
const spelledDate = String.raw`(?:\d\d?[ -]${month}[ -]|${month} \d\d?, )\d{4}`;
const numberOrDate = new RegExp(`^(?:${number}|${date}|${spelledDate})$`);

export function isNumberOrDate(text: string): boolean {
  return text.length <= 40 && numberOrDate.test(text);
}

export function quoteText(value: string): string {
  return `"${value.replace(/["\\\n\r]/g, (character) => escapes[character]!)}"`;
}

/** Undoes the backslash escapes of N-Triples. */
export function unescapeText(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(
    /\\(?:u([\da-fA-F]{4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})|(.))/gs,
    (_, short?: string, long?: string, plain?: string) =>
      plain === undefined ? String.fromCodePoint(parseInt(short ?? long ?? '', 16)) : (unescapes[plain] ?? plain),
  );
}

/** A literal's N-Triples form, in one spelling, so that equal values are one node. */
export function literalId({ value, language, datatype }: Literal): string {
  if (language) return `${quoteText(value)}@${language.toLowerCase()}`;
  if (datatype === own.value && isNumberOrDate(value)) return value;
  return !datatype || datatype === `${xsd}string` ? quoteText(value) : `${quoteText(value)}^^<${datatype}>`;
}

export function parseLiteral(text: string): Literal | null {
  const close = text.startsWith('"') ? text.lastIndexOf('"') : 0;
  const suffix = close > 0 ? literalSuffix.exec(text.slice(close + 1)) : null;
  if (!suffix) return null;
  const datatype = suffix[3] === undefined ? suffix[2] : xsd + suffix[3];
  return { value: unescapeText(text.slice(1, close)), language: suffix[1], datatype };
}

/** A literal's value as people write it. Wikidata signs every number, and gives every date a midnight. */
export function literalName(id: string): string {
  const literal = parseLiteral(id);
  if (!literal) return id;
  const isStandard = literal.datatype && (literal.datatype === own.value || !literal.datatype.startsWith('urn:frag:'));
  return isStandard ? literal.value.replace(/^\+(?=\d)|(?<=\d)T00:00:00Z$/g, '') : literal.value;
}

/** Gives text from a source without types the datatype that its shape shows. */
export function guessLiteral(value: string): Literal {
  if (/^(?:0|-?[1-9]\d*)$/.test(value)) return { value, datatype: `${xsd}integer` };
  if (/^-?\d+\.\d+$/.test(value)) return { value, datatype: `${xsd}decimal` };
  if (/^-?\d+(?:\.\d+)?[eE][-+]?\d{1,3}$/.test(value)) return { value, datatype: `${xsd}double` };
  if (/^\d{4}-\d\d-\d\d$/.test(value)) return { value, datatype: `${xsd}date` };
  if (/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\S*$/.test(value)) return { value, datatype: `${xsd}dateTime` };
  return value === 'true' || value === 'false' ? { value, datatype: `${xsd}boolean` } : { value };
}
