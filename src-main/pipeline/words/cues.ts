import { isPluralForm } from '../../text/english.js';
import { shareAs } from '../../text/wordnet/sensesOf.js';
import { degreeOf, isLowEnd } from './adjectives.js';
import type { Span } from './Span.js';

export type CueKind =
  'count' | 'sum' | 'average' | 'extreme' | 'comparative' | 'sort' | 'not' | 'contains' | 'starts with' | 'ends with';

/** Words of English that call for an operation, whatever the graph. */
export interface Cue extends Span {
  kind: CueKind;
  text: string;
  /** For an extreme, a comparative or a sort: towards the greater end. */
  high: boolean;
  /** The scale's own word, in its plain form: "tall" in "tallest", "recent" in "most recent". */
  adjective: string;
  /** Tokens apart from the span that belong to it: "descending" in "sorted by age, descending". */
  others: number[];
}

const phrases: [CueKind, string, high?: boolean][] = [
  [
    'count',
    'how many|number of|numbers of|count of|counts of|count|counts|amount of|how often|frequency|number|num of|quantity of',
  ],
  ['sum', 'total|totals|add up|sum|summed|combined|altogether|overall|in all|how much|aggregate|cumulative'],
  ['average', 'average|averages|mean|avg|typical'],
  ['extreme', 'maximum|max|maximal|top|last|peak|final', true],
  ['extreme', 'minimum|min|minimal|bottom|first', false],
  [
    'not',
    'not|no|never|without|t|except|excluding|exclude|other than|neither|outside|none|non|lack|lacks|lacking|missing|besides|apart from|nobody|cannot|dont|doesnt|didnt|isnt|arent',
  ],
  [
    'starts with',
    'start with|starts with|starting with|begin with|begins with|beginning with|first letter|prefix|started with',
  ],
  ['ends with', 'end with|ends with|ending with|end in|ends in|ending in|last letter|suffix|ended with'],
  [
    'contains',
    'contain|contains|containing|contained|include|includes|including|substring|letter|word|phrase|string|like|mention|mentions|mentioning',
  ],
];
const byPhrase = new Map(
  phrases.flatMap(([kind, list, high = true]) => list.split('|').map((phrase) => [phrase, { kind, high }] as const)),
);

const sorting =
  /^(sort|sorted|sorting|ordered|ordering|ranked|arranged?|ascending|descending|increasing|decreasing|alphabetic(al(ly)?)?|lexicographic(al(ly)?)?|chronological(ly)?|asc|desc|reversed?)$/;
const falling = /^(descending|decreasing|desc|reversed?)$/;
const ends = /^(high|low|large|small|big|old|young|new|early|late|long|short|top|bottom)$/;

/** All that a question says of its order is one cue, however it is scattered. */
function sortCue(texts: string[]): Cue | null {
  const tokens = [...texts.keys()].filter((at) => {
    const text = texts[at]!;
    if (sorting.test(text)) return true;
    if (text === 'rank') return at === 0;
    return (
      text === 'order' &&
      (sorting.test(texts[at - 1] ?? '') ||
        /^(in( the)? order|(.* )?order (by|them|the results?))\b/.test(
          texts.slice(Math.max(0, texts[at - 1] === 'the' ? at - 2 : at - 1), at + 3).join(' '),
        ))
    );
  });
  let high = tokens.some((at) => falling.test(texts[at]!));
  const isEnd = (at: number): boolean => ends.test(texts[at] ?? '') || degreeOf(texts[at] ?? '')?.superlative === true;
  const first = texts.findIndex(
    (_, at) => isEnd(at) && texts[at + 1] === 'to' && (isEnd(at + 2) || (texts[at + 2] === 'the' && isEnd(at + 3))),
  );
  let adjective = first < 0 ? '' : (degreeOf(texts[first]!)?.base ?? texts[first]!);
  // "Largest first", "most expensive first".
  const leader =
    texts.at(-1) === 'first'
      ? [texts.length - 2, texts.length - 3]
          .map((at) => (at < 0 ? null : degreeCue(texts, at)))
          .find((cue) => cue?.kind === 'extreme' && cue.to === texts.length - 1)
      : undefined;
  if (leader) {
    ({ high, adjective } = leader);
    tokens.push(...new Set([leader.from, leader.to - 1, leader.to]));
  }
  if (first >= 0) {
    high = !isLowEnd(adjective);
    tokens.push(first, isEnd(first + 2) ? first + 2 : first + 3);
  }
  const [from, ...others] = tokens.sort((one, other) => one - other);
  return from === undefined ? null : { kind: 'sort', from, to: from + 1, text: texts[from]!, high, adjective, others };
}

function degreeCue(texts: string[], from: number): Cue | null {
  const text = texts[from]!;
  const than = texts.slice(from + 1, from + 6).indexOf('than');
  const side = /^(above|after|over|exceeds?|exceeding)$/.test(text)
    ? true
    : /^(below|before|under)$/.test(text)
      ? false
      : null;
  if (side !== null && /^(look|take|took|taken|name)/.test(texts[from - 1] ?? '')) return null;
  const degree = side === null ? degreeOf(text) : { base: text, superlative: false, high: side };
  if (!degree) return null;
  const next = texts[from + 1] ?? '';
  const grades = /^(most|least|more|less)$/.test(text) && shareAs(next, 'adjective') + shareAs(next, 'adverb') > 0.4;
  const adjective = grades ? next.replace(/(?<=recent|frequent|common)ly$/, '') : degree.base;
  return {
    kind: degree.superlative ? 'extreme' : 'comparative',
    from,
    to: from + (grades ? 2 : 1),
    text: grades ? `${text} ${next}` : text,
    high: degree.high !== (grades && isLowEnd(next)),
    adjective,
    others: degree.superlative || than < 0 ? [] : [from + 1 + than],
  };
}

/** `taken` are the tokens that already have another job. */
export function readCues(texts: string[], taken: ReadonlySet<number>): Cue[] {
  const free = texts.map((text, at) => (taken.has(at) ? '' : text));
  const sort = sortCue(free);
  const cues = sort ? [sort] : [];
  for (const at of sort ? [sort.from, ...sort.others] : []) free[at] = '';
  for (let from = 0; from < free.length; from++) {
    const text = [`${free[from]} ${free[from + 1]}`, free[from]!].find((phrase) => byPhrase.has(phrase));
    if (text === 'mean' && /^(i|we|you)$/.test(free[from - 1] ?? '')) continue;
    if (text === 't' && !free[from - 1]?.endsWith('n')) continue;
    const cue = text
      ? {
          ...byPhrase.get(text)!,
          from,
          to: from + text.split(' ').length,
          text,
          adjective: text,
          others: text === 't' ? [from - 1] : [],
        }
      : degreeCue(free, from);
    if (!cue) continue;
    cues.push(cue);
    from = cue.to - 1;
  }
  // "Books per publisher" counts them.
  const per = free.indexOf('per');
  if (per > 0 && isPluralForm(free[per - 1]!) && cues.every(({ kind }) => kind === 'not'))
    cues.push({ kind: 'count', from: per, to: per + 1, text: 'per', high: true, adjective: 'per', others: [] });
  return cues;
}
