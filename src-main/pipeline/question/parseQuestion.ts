import { feature, Scope } from '../../learning/features.js';
import * as english from '../../text/english.js';
import type { Token } from '../../text/tokenize.js';
import { meaningOf } from '../../text/wordnet/meaningOf.js';
import { sensesOf, shareAs } from '../../text/wordnet/sensesOf.js';
import { type Asks, overlaps, type Question, type Span, type Topic, type Word } from './Question.js';
import { readOperator } from './readOperator.js';

const mostWords = 30;
const sureChance = 0.8;

// "What kind of music" asks for music.
const lightNouns = new Set(['kind', 'type', 'sort', 'name', 'number', 'list', 'one'].map(english.stemOf));
const requests = new Set(['name', 'list', 'show', 'give', 'tell', 'find', 'count']);

/** The tokens that name an entity beyond doubt, and so can be nothing else. */
export function settledTokens(tokens: Token[], topics: Topic[]): boolean[] {
  const sure = topics.filter((topic) => topic.chance >= sureChance);
  return tokens.map((_, index) => sure.some((topic) => topic.from <= index && index < topic.to));
}

function followedBy(next = ''): Word['followedBy'] {
  if (next === 'by' || next === 'of') return next;
  return english.prepositions.has(next) ? 'preposition' : 'other';
}

function wordAt(tokens: Token[], span: Span, text: string, index: number): Word {
  const parts = text.split(' ');
  const before = tokens[span.from - 1]?.text ?? '';
  const afterDeterminer = english.determiners.has(before) || ['s', 'whose', 'which', 'what', 'many'].includes(before);
  const meanings = [meaningOf(text), ...(parts.length > 1 ? parts.map(meaningOf) : [])];
  return {
    ...span,
    index,
    text,
    meanings,
    identity: feature(`word:${meanings[0]!.stem}`, Scope.lexical),
    verbal: english.isPastForm(parts[0]!) || (!afterDeterminer && shareAs(text, 'verb') > 0.4),
    plural: english.isPluralForm(parts.at(-1)!),
    possessed: before === 's',
    followedBy: followedBy(tokens[span.to]?.text),
  };
}

function readWords(tokens: Token[], topics: Topic[], isFree: (token: number) => boolean): Word[] {
  const isContent = (index: number): boolean =>
    index < tokens.length && isFree(index) && !english.isFunctionWord(tokens[index]!.text);
  const words: Word[] = [];
  for (let from = 0; from < tokens.length && words.length < mostWords; from++) {
    if (!isContent(from)) continue;
    const { text } = tokens[from]!;
    const atEdge = topics.some((topic) => topic.from === from + 1 || topic.to === from + 1);
    const pair = isContent(from + 1) && !atEdge ? `${text} ${tokens[from + 1]!.text}` : '';
    if (pair && sensesOf(pair).length > 0) {
      words.push(wordAt(tokens, { from, to: from + 2 }, pair, words.length));
      from++;
      continue;
    }
    const word = wordAt(tokens, { from, to: from + 1 }, text, words.length);
    // The prefix doubles a step: a grandparent is a parent's parent.
    const kin = /^grand([a-z]{3,})$/.exec(text)?.[1];
    if (kin && words.length < mostWords - 1) {
      const meanings = [meaningOf(kin)];
      words.push({ ...word, meanings }, { ...wordAt(tokens, word, kin, word.index + 1), possessed: word.possessed });
    } else words.push(word);
  }
  return words;
}

function readAsks(texts: string[]): { asks: Asks; at: number } {
  const many = texts.findIndex((text, index) => text === 'how' && texts[index + 1] === 'many');
  if (many >= 0) return { asks: 'how many', at: many + 1 };
  const opening = texts.slice(0, 6).join(' ');
  if (/^(count\b|(what (is|s|was) )?(the )?(total )?number of)/.test(opening)) {
    return { asks: 'how many', at: texts.findIndex((text) => text === 'count' || text === 'number') };
  }
  const first = texts[0] ?? '';
  const auxiliaries = [english.formsOfBe, english.formsOfDo, english.formsOfHave, english.modals];
  if (auxiliaries.some((forms) => forms.has(first)) && !['you', 'i'].includes(texts[1] ?? '')) {
    return { asks: 'whether', at: -1 };
  }
  if (requests.has(first) && !texts.slice(0, 4).some((text) => english.questionWords.has(text))) {
    return { asks: 'what', at: 0 };
  }
  // Past the opening, a question word may only start a relative clause; the one that asks tends to come last.
  const places = [...texts.keys()].filter((index) => english.questionWords.has(texts[index]!));
  const asking = (index: number): boolean => texts[index] === 'what' || index >= texts.length - 2;
  const at =
    places.find((index) => index < 2) ??
    places.findLast(asking) ??
    places.find((index) => texts[index] === 'which' || requests.has(first));
  if (at === undefined) return { asks: 'unmarked', at: -1 };
  const word = texts[at]!;
  if (word === 'where' || word === 'when' || word === 'how') return { asks: word, at };
  return { asks: word.startsWith('who') ? 'who' : 'what', at };
}

function readFocus(texts: string[], words: Word[], asks: Asks, at: number): Word | null {
  if (asks === 'whether') return null;
  const later = words.filter((word) => word.from > at);
  if (later.length === 0) return words.at(-1) ?? null;
  let focus = later[0]!;
  if (lightNouns.has(focus.meanings[0]!.stem) && focus.followedBy === 'of' && later[1]?.from === focus.to + 1) {
    return later[1];
  }
  if (texts.slice(at + 1, focus.from).some((text) => text === '' || english.formsOfDo.has(text))) return null;
  // In "official languages" the head comes last.
  for (const next of later.slice(1)) {
    if (next.from !== focus.to || next.verbal || focus.plural || (focus.verbal && asks === 'who')) break;
    focus = next;
  }
  return focus;
}

export function parseQuestion(text: string, tokens: Token[], topics: Topic[], complexity: number): Question {
  const settled = settledTokens(tokens, topics);
  const operator = readOperator(text, tokens, (index) => !settled[index]);
  const bound = operator?.bound;
  const inBound = ({ start, end }: Token): boolean => !!bound && start < bound.end && end > bound.start;
  const words = readWords(tokens, topics, (index) => !settled[index] && !inBound(tokens[index]!));
  const texts = tokens.map((token, index) => (settled[index] ? '' : token.text));
  const { asks, at } = readAsks(texts);
  const outsideBound = (topic: Topic): boolean =>
    topic.pinned || !tokens.some((token, index) => inBound(token) && overlaps(topic, { from: index, to: index + 1 }));
  return {
    text,
    tokens,
    topics: topics.filter(outsideBound),
    words,
    asks,
    focus: readFocus(texts, words, asks, at),
    operator,
    complexity,
  };
}
