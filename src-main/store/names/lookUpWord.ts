import { isFunctionWord } from '../../text/english.js';
import { memoize, memoizeFor } from '../../text/memoize.js';
import { hasAnyCapital, hasCapital, tokenize, wordsOf } from '../../text/tokenize.js';
import { isNameLike } from '../../text/wordnet/sensesOf.js';
import type { NodeTable } from '../NodeTable.js';
import { firstValues, type Range, rangeOf, sizeOf } from './Postings.js';
import { emptyHash, hashCode, keyOfHash, keyOfText } from './textKeys.js';

/** A word that some names hold, with their place in the index's `words`. */
export interface KnownWord {
  text: string;
  range: Range;
}

export interface QuestionWord {
  text: string;
  /** The word itself if some name holds it, else the words that it may be a typo of. */
  readings: KnownWord[];
  corrected: boolean;
  /** It reads as plain English rather than as a name: a function word, or a dictionary word left small among capitals. */
  plain: boolean;
}

const mostCorrectedWords = 8;
const shortestCorrected = 4;
const longestCorrected = 24;
const longestEnding = 4;
const mostCorrections = 3;
const surelyPresent = 3;

export function lookUpWord(nodes: NodeTable, text: string): KnownWord | null {
  const range = rangeOf(nodes.index.words, keyOfText(text));
  return sizeOf(range) > 0 ? { text, range } : null;
}

export function lookUpQuestion(nodes: NodeTable, question: string): QuestionWord[] {
  let corrections = 0;
  const tokens = tokenize(question);
  const cased = hasAnyCapital(question, tokens);
  return tokens.map((token) => {
    const { text } = token;
    const isSmall = cased && /\p{Ll}/u.test(question[token.start]!);
    const plain = isFunctionWord(text) ? !hasCapital(question, token) : isSmall && !isNameLike(text);
    const known = lookUpWord(nodes, text);
    if (known) return { text, readings: [known], corrected: false, plain };
    const mayCorrect = text.length >= shortestCorrected && corrections++ < mostCorrectedWords;
    return { text, readings: mayCorrect ? correctorOf(nodes)(text) : [], corrected: true, plain };
  });
}

/** Most unknown words are ordinary ones, such as "directed", which come again and again. */
const correctorOf = memoizeFor((nodes: NodeTable) => memoize(5000, (word: string) => correctWord(nodes, word)));

/** The known words that an unknown one becomes with a typo mended or its ending cut, commonest first. */
export function correctWord(nodes: NodeTable, word: string): KnownWord[] {
  if (word.length < shortestCorrected || word.length > longestCorrected || /\d/.test(word)) return [];
  const found = new Map<string, Range>();
  const attempt = (head: number, headEnd: number, tailStart: number, first = 0, second = 0): void => {
    let hash = first === 0 ? head : hashCode(head, first);
    if (second !== 0) hash = hashCode(hash, second);
    for (let index = tailStart; index < word.length; index++) hash = hashCode(hash, word.charCodeAt(index));
    const range = rangeOf(nodes.index.words, keyOfHash(hash));
    if (sizeOf(range) === 0) return;
    const middle = String.fromCharCode(...[first, second].filter(Boolean));
    found.set(word.slice(0, headEnd) + middle + word.slice(tailStart), range);
  };

  const letters = alphabetOf(word);
  let head = emptyHash;
  for (let index = 0; index <= word.length; index++) {
    for (const letter of letters) attempt(head, index, index, letter);
    if (index === word.length) break;
    for (const letter of letters) attempt(head, index, index + 1, letter);
    attempt(head, index, index + 1);
    if (index + 1 < word.length) attempt(head, index, index + 2, word.charCodeAt(index + 1), word.charCodeAt(index));
    if (index >= shortestCorrected && word.length - index <= longestEnding) attempt(head, index, word.length);
    head = hashCode(head, word.charCodeAt(index));
  }
  return Array.from(found, ([text, range]) => ({ text, range }))
    .sort((a, b) => sizeOf(b.range) - sizeOf(a.range))
    .filter((known) => isReallyPresent(nodes, known))
    .slice(0, mostCorrections);
}

/** Among hundreds of variants and millions of words, a few hashes meet by chance, nearly always with a rare word. */
function isReallyPresent(nodes: NodeTable, { text, range }: KnownWord): boolean {
  if (sizeOf(range) > surelyPresent) return true;
  return firstValues(nodes.index.words, range, surelyPresent).some((rank) =>
    nodes.allNames(nodes.nodeAtRank(rank)).some((name) => wordsOf(name).includes(text)),
  );
}

const alphabets = new Map<number, number[]>();

/** The folded letters in the word's block of 128 code points, which is how Unicode lays out most alphabets. */
function alphabetOf(word: string): number[] {
  const block = word.charCodeAt(0) & ~127;
  let letters = alphabets.get(block);
  if (letters === undefined) {
    letters = Array.from({ length: 128 }, (_, offset) => block + offset).filter((code) => {
      const letter = String.fromCharCode(code);
      return /\p{L}/u.test(letter) && wordsOf(letter)[0] === letter;
    });
    alphabets.set(block, letters);
  }
  return letters;
}
