import { literal, oneOf } from './gbnf.js';
import { promptText } from './promptText.js';

const joiningWords =
  'the a an of in on at by to for from with as and that is are was were has have had also answer answers'.split(' ');
const questionWords = new Set('who whom what where when why how many much does do did'.split(' '));
const mostWords = 16;
const longestWord = 30;
const longestEnding = 5;

function wordsIn(text: string): string[] {
  return promptText(text)
    .split(/[ _/]+/)
    .map((word) => word.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{M}\p{N}]+$/gu, ''))
    .filter((word) => word && word.length <= longestWord);
}

function eitherCase(word: string): string {
  const first = word[0]!;
  return /[a-z]/i.test(first)
    ? `[${first.toLowerCase()}${first.toUpperCase()}] ${literal(word.slice(1))}`
    : literal(word);
}

/**
 * The words with which a reply may lead up to its answers: the question's and the relations' own, their other
 * endings, and a few that join them. With no other words, it cannot bring in an entity from the model's memory.
 */
export class LeadIn {
  private readonly words: string[];
  private readonly stems: string[];

  constructor(
    wording: string[],
    private readonly names: string[],
  ) {
    const own = wording.flatMap(wordsIn).filter((word) => !questionWords.has(word.toLowerCase()));
    this.words = [...new Set([...joiningWords, ...own])];
    const inflected = own.filter((word) => /^[a-z]{5,}$/.test(word) && !joiningWords.includes(word));
    this.stems = [...new Set(inflected.map((word) => word.slice(0, Math.max(4, word.length - 3))))];
  }

  /** The rule `lead`, in which a space follows each word. */
  rules(): string[] {
    const stems = this.stems.length > 0 ? [`${oneOf(this.stems.map(literal))} [a-z]{0,${longestEnding}}`] : [];
    const words = [...this.words.map(eitherCase), ...this.names.map(literal), ...stems];
    return [`lead ::= (word " "){0,${mostWords}}`, `word ::= ${words.join(' | ')}`];
  }

  /** The same limit, for a model that takes no grammar. */
  allows(text: string): boolean {
    const known = new Set([...this.words, ...this.names.flatMap(wordsIn)].map((word) => word.toLowerCase()));
    const inflects = (word: string): boolean =>
      /^[a-z]+$/.test(word) &&
      this.stems.some((stem) => word.startsWith(stem) && word.length <= stem.length + longestEnding);
    const words = text.split(/[\s,:]+/).filter(Boolean);
    return words.length <= 2 * mostWords && words.every((word) => known.has(word.toLowerCase()) || inflects(word));
  }
}
