import { isFunctionWord } from '../../text/english.js';
import { type Token, tokenize } from '../../text/tokenize.js';

const longestName = 14;
const mostPhrases = 400;

export interface Phrase {
  text: string;
  tokens: Token[];
}

function capitalised(word: string): string {
  return word.replace(/\p{L}/u, (letter) => letter.toUpperCase());
}

/** The ways in which a graph may write a name: as typed, and in each usual style of capitals. */
export function spellingsOf(name: string): string[] {
  const typed = name.trim().replace(/\s+/g, ' ').normalize('NFC');
  const lower = typed.toLowerCase().replaceAll('_', ' ').replaceAll('’', "'");
  const words = lower.split(' ');
  const isMinor = (word: string, at: number): boolean =>
    at > 0 && at < words.length - 1 && !words[at - 1]!.endsWith(':') && isFunctionWord(word);
  const titled = (mayBeLower: (word: string) => boolean): string =>
    words.map((word, at) => (isMinor(word, at) && mayBeLower(word) ? word : capitalised(word))).join(' ');
  const everyWord = titled(() => false);
  const spellings = [
    typed,
    lower,
    capitalised(lower),
    everyWord,
    everyWord.replace(/[-.]\p{L}|\b[OD]'\p{L}/gu, (start) => start.toUpperCase()),
    titled(() => true),
    titled((word) => /^(an?|the|and|or|but|of|by|in|on|at|to|for|from|with|as)$/.test(word)),
    ...(words.length === 1 && lower.length <= 6 ? [lower.toUpperCase()] : []),
  ];
  return [...new Set(spellings)];
}

/** Whether a word has a capital by choice: not as the first word, nor in a question that is all capitals. */
export function isCapitalised(question: string, start: number): boolean {
  return start > 0 && /\p{Lu}/u.test(question[start]!) && /\p{Ll}/u.test(question);
}

/** The span, and the span with the punctuation that touches it, as in "Airplane!" or "(500) Days". */
function withPunctuation(question: string, start: number, end: number): string[] {
  const before = /[(¡¿'#$.]*$/.exec(question.slice(Math.max(0, start - 3), start))![0];
  const after = /^[).!?'+#*%]{0,3}/.exec(question.slice(end, end + 3))![0];
  const span = question.slice(start, end);
  const endings = Array.from({ length: after.length + 1 }, (_, length) => after.slice(0, length));
  return [...new Set(['', before])].flatMap((opening) => endings.map((ending) => opening + span + ending));
}

/** The runs of a question's words that could be names, shortest first. */
export function phrasesOf(question: string): Phrase[] {
  const all = tokenize(question);
  const phrases: Phrase[] = [];
  for (let length = 1; length <= longestName; length++) {
    for (let from = 0; from + length <= all.length; from++) {
      const tokens = all.slice(from, from + length);
      const { start } = tokens[0]!;
      if (!isCapitalised(question, start) && tokens.every(({ text }) => isFunctionWord(text))) continue;
      for (const text of withPunctuation(question, start, tokens.at(-1)!.end)) phrases.push({ text, tokens });
    }
  }
  return phrases.slice(0, mostPhrases);
}
