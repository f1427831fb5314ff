import type { Comparison } from '../../api/plan.js';
import type { Token } from '../../text/tokenize.js';
import { degreeOf, isLowEnd } from './adjectives.js';
import { type Unit, unitOf } from './units.js';
import type { Span } from './Span.js';

/** A number or a date in a question, with the words that compare something to it. */
export interface Quantity extends Span {
  /** A date is ISO text. */
  value: number | string;
  op: Comparison;
  /** The end of a range or a decade, which is included. */
  upTo?: number | string;
  /** The tokens of the comparison, which may stand apart: "a higher salary than 5,000". */
  comparing: number[];
  /** The comparison's own word, in its plain form: "old" in "older than 30". */
  word: string;
  ordinal: boolean;
  /** That of the word just after it. */
  unit: Unit | null;
  /** It is a date, could be a year, or follows a word such as "before". */
  timely: boolean;
}

const smallNumbers =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty'.split(
    ' ',
  );
const tens = 'thirty forty fifty sixty seventy eighty ninety'.split(' ');
const ordinals = 'second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
const months = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const spelt = new Map<string, number>([
  ...smallNumbers.map((word, value): [string, number] => [word, value]),
  ...tens.map((word, index): [string, number] => [word, 30 + index * 10]),
  ['once', 1],
  ['single', 1],
  ['twice', 2],
  ['dozen', 12],
]);
const scales: Record<string, number> = {
  hundred: 100,
  thousand: 1e3,
  k: 1e3,
  million: 1e6,
  billion: 1e9,
  bn: 1e9,
  trillion: 1e12,
};

const month = String.raw`(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?`;
const day = String.raw`\d\d?(?:st|nd|rd|th)?`;
const scale = Object.keys(scales).join('|');
const pattern = new RegExp(
  String.raw`(?<![\p{L}\d])(?:(?<iso>\d{4}-\d\d(?:-\d\d(?:[ t]\d\d:\d\d(?::\d\d)?)?)?)` +
    String.raw`|(?<date>(?:${day} (?:of )?${month}|${month}(?: ${day})?),? \d{4}|\d\d?[-/.]\d\d?[-/.]\d{4})` +
    String.raw`|(?<decade>(?:\d\d)?\d0)['’]?s` +
    String.raw`|(?<nth>\d+(?:st|nd|rd|th)|${ordinals.join('|')})` +
    String.raw`|(?<digits>(?:(?<=\s|^)-)?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?|${[...spelt.keys()].join('|')}|an?(?= (?:${scale}|hour)\b))(?: ?(?<scale>${scale}))?)(?![\p{L}\d])`,
  'giu',
);

/** In figures alone the month comes first, unless it cannot. The reading shows which was taken. */
function isoOf(date: string): string {
  const [first, second] = date.match(/\b\d\d?(?!\d)/g) ?? [];
  const named = months.findIndex((name) => date.includes(name)) + 1;
  const parts = named ? [named, first] : Number(first) > 12 ? [second, first] : [first, second];
  return [/\d{4}/.exec(date)![0], ...parts].flatMap((part) => (part ? String(part).padStart(2, '0') : [])).join('-');
}

function valueOf({
  iso,
  date,
  decade,
  nth,
  digits = '',
  scale = '',
}: Record<string, string | undefined>): Pick<Quantity, 'value' | 'upTo'> {
  if (iso) return { value: iso.toUpperCase().replace(' ', 'T') };
  if (date) return { value: isoOf(date.toLowerCase()) };
  if (decade) {
    const start = Number(decade) + (decade.length > 2 ? 0 : Number(decade) < 30 ? 2000 : 1900);
    return { value: start, upTo: start + (start % 100 === 0 && start < 2000 ? 99 : 9) };
  }
  if (nth) return { value: parseInt(nth) || ordinals.indexOf(nth.toLowerCase()) + 2 };
  const number = spelt.get(digits.toLowerCase()) ?? (/^an?$/i.test(digits) ? 1 : Number(digits.replaceAll(',', '')));
  return { value: number * (scales[scale.toLowerCase()] ?? 1) };
}

const leading: [Comparison, string][] = [
  ['>=', 'at least|minimum of|since|on or after|in or after|at or above|starting from|as many as'],
  ['<=', 'at most|maximum of|up to|until|till|on or before|in or before|at or below|within'],
  ['>', 'over|above|after|beyond|exceed|exceeds|exceeding|exceeded|in excess of|past|upwards of'],
  ['<', 'under|below|before|prior to|beneath'],
  ['=', 'exactly|equal to|equals|equal|only'],
];
const leadingOps = new Map(
  leading.flatMap(([op, phrases]) => phrases.split('|').map((phrase) => [phrase, op] as const)),
);
const trailingOps: Record<string, Comparison> = {
  above: '>=',
  after: '>=',
  over: '>=',
  up: '>=',
  below: '<=',
  before: '<=',
  under: '<=',
};
const opposites: Partial<Record<Comparison, Comparison>> = { '>': '<=', '<': '>=' };
const inclusive: Partial<Record<Comparison, Comparison>> = { '>': '>=', '<': '<=' };
const signs: Record<string, Comparison> = { '>': '>', '<': '<', '>=': '>=', '<=': '<=', '≥': '>=', '≤': '<=' };
const wordsOfTime = /\b(after|before|since|until|till|prior|late|early|recent)\b/;

type Comparing = Pick<Quantity, 'op' | 'comparing' | 'word'>;

function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

/** "More than", "a higher salary than", "more expensive than": the comparative that a "than" belongs to. */
function comparativeBefore(texts: string[], than: number): Comparing | null {
  for (let at = than - 1; at >= Math.max(0, than - 5); at--) {
    const degree = degreeOf(texts[at]!);
    if (!degree || degree.superlative) continue;
    const adjective = /^(more|less)$/.test(texts[at]!) && at === than - 2 ? texts[at + 1]! : null;
    const high = degree.high !== (adjective !== null && isLowEnd(adjective));
    return { op: high ? '>' : '<', comparing: [at, than], word: adjective ?? degree.base };
  }
  return null;
}

function comparisonBefore(texts: string[], from: number): Comparing | null {
  // A noun may stand between: "after the year 2000", "above age 30".
  for (let end = from; end > Math.max(0, from - 4); end--) {
    if (texts.slice(Math.max(0, end - 4), end).join(' ') === 'than or equal to') {
      const found = comparativeBefore(texts, end - 4);
      if (found) return { ...found, op: inclusive[found.op]!, comparing: [...found.comparing, end - 3, end - 2] };
    }
    if (texts[end - 1] === 'than') return comparativeBefore(texts, end - 1);
    for (let start = Math.max(0, end - 3); start < end; start++) {
      const word = texts.slice(start, end).join(' ');
      const op = leadingOps.get(word);
      if (op) return { op, comparing: range(start, end), word };
    }
    if (/^(\d.*|and|or|in|with|is|has|have)$/.test(texts[end - 1]!)) break;
  }
  return null;
}

/** "30 or older", "two or more", "30 years old and above". */
function comparisonAfter(texts: string[], to: number): Comparing | null {
  for (let at = to; at < to + 3; at++) {
    if (texts[at] !== 'or' && texts[at] !== 'and') continue;
    const next = texts[at + 1] ?? '';
    if (texts[at + 2] === 'than' || /^\d/.test(texts[at + 2] ?? '') || /^\d/.test(texts[at + 3] ?? '')) return null;
    const degree = degreeOf(next);
    const op =
      degree && !degree.superlative
        ? degree.high
          ? '>='
          : '<='
        : Object.hasOwn(trailingOps, next) && trailingOps[next];
    return op ? { op, comparing: [at, at + 1], word: degree?.base ?? next } : null;
  }
  return null;
}

function comparisonOf(text: string, tokens: Token[], texts: string[], { from, to }: Span): Comparing {
  const sign = /([<>]=?|[≥≤])\s*\W?$/.exec(text.slice(0, tokens[from]!.start))?.[1];
  if (sign) return { op: signs[sign]!, comparing: [], word: sign };
  const found = comparisonBefore(texts, from) ?? comparisonAfter(texts, to);
  if (!found) return { op: '=', comparing: [], word: '' };
  const before = found.comparing[0]! - 1;
  const opposite = /^(no|not)$/.test(texts[before] ?? '') && opposites[found.op];
  return opposite ? { ...found, op: opposite, comparing: [before, ...found.comparing] } : found;
}

/** Joins "between 5 and 9" and "from 1990 to 1999" into one quantity. */
function withRanges(found: Quantity[], texts: string[]): Quantity[] {
  const joined: Quantity[] = [];
  for (const next of found) {
    const last = joined.at(-1);
    const between = last ? texts.lastIndexOf('between', last.from) : -1;
    const gap = last ? texts.slice(last.to, next.from).join(' ') : '';
    const opened = last !== undefined && between >= 0 && last.from - between <= 4 && /^(\w+ )?and( \w+)?$/.test(gap);
    if (!last || last.upTo !== undefined || last.ordinal || !(opened || /^(to|through)$/.test(gap))) {
      joined.push(next);
      continue;
    }
    const [value, upTo] = last.value > next.value ? [next.value, last.value] : [last.value, next.upTo ?? next.value];
    joined[joined.length - 1] = {
      ...last,
      to: next.to,
      unit: next.unit,
      op: '=',
      value,
      upTo,
      word: 'between',
      comparing: opened ? [between] : [],
    };
  }
  return joined;
}

export function readQuantities(text: string, tokens: Token[]): Quantity[] {
  const texts = tokens.map((token) => token.text);
  const found: Quantity[] = [];
  for (const match of text.matchAll(pattern)) {
    const from = tokens.findIndex((token) => token.end > match.index);
    const to = tokens.findLastIndex((token) => token.start < match.index + match[0].length) + 1;
    const value = valueOf(match.groups!);
    const comparing = comparisonOf(text, tokens, texts, { from, to });
    // Unless they are compared, "once" and "single" are seldom numbers.
    if (/^(once|single)$/i.test(match[0]) && comparing.word === '') continue;
    if (
      /^one$/i.test(match[0]) &&
      comparing.word === '' &&
      (/^(which|the|that|this|each|what)$/.test(texts[from - 1] ?? '') || degreeOf(texts[from - 1] ?? ''))
    )
      continue;
    const century = match.groups!.nth && texts[to] === 'century' ? (Number(value.value) - 1) * 100 : null;
    if (century !== null) {
      found.push({
        from,
        to: to + 1,
        value: century,
        upTo: century + 99,
        ...comparing,
        ordinal: false,
        unit: null,
        timely: true,
      });
      continue;
    }
    const unit = match.groups!.digits ? unitOf(texts[to]) : null;
    const isYear = /^(1[0-9]|20)\d\d$/.test(match[0]) || value.upTo !== undefined;
    const timely = !unit && (typeof value.value === 'string' || isYear || wordsOfTime.test(comparing.word));
    found.push({ from, to, ...value, ...comparing, ordinal: match.groups!.nth !== undefined, unit, timely });
  }
  return withRanges(found, texts);
}
