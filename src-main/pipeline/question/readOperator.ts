import { literalValue } from '../../text/literalValue.js';
import type { Token } from '../../text/tokenize.js';

/** 1 takes the greater values, -1 the lesser; 0 means that the word does not suit such values. */
type Direction = -1 | 0 | 1;

/** A superlative, such as "largest", or a comparison, such as "after 1990". */
export interface Operator {
  token: number;
  word: string;
  forDates: Direction;
  forNumbers: Direction;
  /** What a comparison compares with; null for a superlative. */
  bound: { value: number; text: string; inclusive: boolean; start: number; end: number } | null;
}

function directions(rows: [words: string, forDates: Direction, forNumbers: Direction][]): Map<string, Direction[]> {
  return new Map(rows.flatMap(([words, ...both]) => words.split(' ').map((word) => [word, both] as const)));
}

const superlatives = directions([
  ['first earliest', -1, 0],
  ['last latest newest recent recently', 1, 0],
  ['oldest eldest', -1, 1],
  ['youngest', 1, -1],
  ['largest biggest greatest highest longest tallest heaviest widest deepest fastest best most maximum', 0, 1],
  ['smallest lowest shortest lightest narrowest slowest cheapest worst least fewest minimum', 0, -1],
]);

const comparatives = directions([
  ['after since later newer', 1, 0],
  ['before earlier prior until', -1, 0],
  ['older', -1, 1],
  ['younger', 1, -1],
  ['more over above greater larger bigger higher longer taller heavier exceeding', 0, 1],
  ['less fewer under below smaller lower shorter lighter cheaper', 0, -1],
]);

const scales: Record<string, number> = { thousand: 1e3, million: 1e6, billion: 1e9 };
const boundPattern = /^(?:\s+\p{L}+){0,2}?\s+[$€£]?(-?\d[\d,.-]*\d|-?\d)(?:\s+(thousand|million|billion))?/iu;

function readComparison(text: string, tokens: Token[], index: number): Operator | null {
  const token = tokens[index]!;
  const atLimit = tokens[index - 1]?.text === 'at' && { least: 'more', most: 'less' }[token.text];
  const [forDates, forNumbers] = comparatives.get(typeof atLimit === 'string' ? atLimit : token.text) ?? [];
  if (forDates === undefined || forNumbers === undefined) return null;
  const match = boundPattern.exec(text.slice(token.end));
  const literal = match && literalValue(match[1]!);
  if (!literal) return null;
  const end = token.end + match[0].length;
  const start = token.end + match[0].indexOf(match[1]!);
  const bound = {
    value: literal.value * (scales[match[2]?.toLowerCase() ?? ''] ?? 1),
    text: text.slice(start, end),
    inclusive: typeof atLimit === 'string' || token.text === 'since' || token.text === 'until',
    start,
    end,
  };
  return { token: index, word: atLimit ? `at ${token.text}` : token.text, forDates, forNumbers, bound };
}

/** The question's first comparison, else its first superlative, among the tokens that name no entity. */
export function readOperator(text: string, tokens: Token[], isFree: (token: number) => boolean): Operator | null {
  const free = [...tokens.keys()].filter(isFree);
  for (const index of free) {
    const comparison = readComparison(text, tokens, index);
    if (comparison) return comparison;
  }
  for (const index of free) {
    const word = tokens[index]!.text;
    const [forDates, forNumbers] = superlatives.get(word) ?? [];
    if (forDates === undefined || forNumbers === undefined) continue;
    if (word === 'most' && tokens[index + 1]?.text.startsWith('recent')) continue;
    return { token: index, word, forDates, forNumbers, bound: null };
  }
  return null;
}
