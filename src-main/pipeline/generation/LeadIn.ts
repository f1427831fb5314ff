import { isFunctionWord, questionWords, stemOf } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';
import { literal, oneOf } from './gbnf.js';
import { promptText } from './promptText.js';

const pluralVerbs = ['are', 'were'];
const verbs = ['is', 'was', ...pluralVerbs];
const negation = /\b(not|no|never)\b|n['’]t\b/i;
const pronouns = ['that', 'which', 'who'];
const joiningWords = [...pronouns, ...'the a an of in on at by to for from with as and has have had'.split(' ')];
const mostWords = 20;
const longestWord = 30;
const endings = 'e s es y ies ed ied ing en ten er ers or ors'.split(' ');

function writtenWords(text: string): string[] {
  return promptText(text)
    .split(/[ _/.]+/)
    .map((word) => word.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{M}\p{N}]+$/gu, ''))
    .filter((word) => word && word.length <= longestWord);
}

function patternOf(name: string): RegExp {
  return new RegExp(`(?<!\\w)${name.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}(?!\\w)`, 'i');
}

function contentWords(text: string): string[] {
  return wordsOf(text).filter((word) => !isFunctionWord(word));
}

/** What a word shares with its other forms, so that "directed" admits "director". */
function rootOf(word: string): string | null {
  const stem = stemOf(word);
  let length = 0;
  while (length < word.length && word[length] === stem[length]) length++;
  return length >= 3 && /^[a-z]+$/.test(word) ? word.slice(0, length).replace(/(?<=...)[eiy]$/, '') : null;
}

function isFormOf(word: string, base: string): boolean {
  const root = rootOf(base);
  return stemOf(word) === stemOf(base) || (root !== null && ['', ...endings].some((ending) => word === root + ending));
}

export interface Wording {
  question: string;
  relations: string[];
  topics: string[];
}

/**
 * The start of a reply, "The … is", in the words of the question and of the chain. With no other words, a model
 * cannot bring in an entity from its memory.
 */
export class LeadIn {
  constructor(private readonly wording: Wording) {}

  rules(name: string): string[] {
    const { question, relations, topics } = this.wording;
    const own = [question, ...relations].flatMap(writtenWords);
    const plain = own.filter((word) => ![...questionWords, ...verbs].includes(word.toLowerCase()));
    const roots = [...new Set(plain.flatMap((word) => (isFunctionWord(word) ? [] : (rootOf(word) ?? []))))];
    const verb = oneOf(verbs.map(literal));
    const words = [
      ...[...new Set([...joiningWords, ...plain, ...topics])].map(literal),
      ...roots.map((root) => `${literal(root)} ${oneOf(endings.map(literal))}?`),
      `${oneOf(pronouns.map(literal))} " " ${verb}`,
    ];
    return [
      `${name} ::= "The " (${name}-word " "){1,${mostWords}} ${verb} " "`,
      `${name}-word ::= ${words.join(' | ')}`,
    ];
  }

  /** A weak model can string the right words into a false sentence, so it must say what was asked, and only once. */
  isFaithful(lead: string, answers: number): boolean {
    const { question, relations, topics } = this.wording;
    const withoutNames = (text: string): string =>
      topics.reduce((rest, topic) => rest.replace(patternOf(topic), 'it'), text);
    const frame = withoutNames(lead);
    const verb = /^the [\p{L}\p{M}\p{N} ,'’-]+ (\w+) $/iu.exec(frame)?.[1] ?? '';
    if (!(answers > 1 ? pluralVerbs : verbs).includes(verb) || /\b(\w+) \1\b/i.test(frame)) return false;
    if (negation.test(frame) !== negation.test(withoutNames(question))) return false;

    const names = topics.flatMap(contentWords);
    const asked = contentWords(question).filter((word) => !names.includes(word));
    const steps = relations.map(contentWords);
    const said = contentWords(frame);
    const uses = (word: string, among: string[]): number => among.filter((base) => isFormOf(word, base)).length;
    const allowedUses = (word: string): number => Math.max(uses(word, asked), uses(word, steps.flat()));
    if (said.length === 0 || said.some((word) => said.filter((other) => other === word).length > allowedUses(word)))
      return false;

    const isSaid = (base: string): boolean => said.some((word) => isFormOf(word, base));
    const unsaid = asked.filter((word) => !isSaid(word)).length;
    const saysChain = steps.every((words) => words.some(isSaid));
    return saysChain ? unsaid <= 1 : asked.length > 0 && unsaid === 0;
  }
}
