import { feature, Scope } from '../../learning/features.js';
import * as english from '../../text/english.js';
import type { Token } from '../../text/tokenize.js';
import { meaningOf } from '../../text/wordnet/meaningOf.js';
import { commonness, isNameLike, sensesOf, shareAs } from '../../text/wordnet/sensesOf.js';
import { compoundHead, unjoin } from '../../text/wordnet/unjoin.js';
import type { Schema } from '../schema/Schema.js';
import { type Asks, covers, type Question, type Span, type Topic, type Word } from './Question.js';
import { readOperator } from './readOperator.js';

const mostWords = 30;
const sureChance = 0.8;

const kindNouns = ['kind', 'type', 'sort'];
// "What kind of music" asks for music.
const lightNouns = new Set(
  [...kindNouns, 'name', 'number', 'list', 'one', 'call', 'people', 'thing'].map(english.stemOf),
);
const impliedBy: Partial<Record<Asks, string>> = {
  where: 'location located region containing',
  who: 'occupation profession description',
  when: 'date year',
  what: 'description type definition',
};
const joints = new Set(['s', 'of', 'by', 'that', 'whose', 'where', 'which', 'who']);
const requests = new Set(['name', 'list', 'show', 'give', 'tell', 'find', 'count']);

/** The tokens that name an entity beyond doubt, and so can be nothing else. */
export function settledTokens(tokens: Token[], topics: Topic[]): boolean[] {
  const sure = topics.filter((topic) => topic.chance >= sureChance);
  return tokens.map((_, index) => sure.some((topic) => covers(topic, index)));
}

function followedBy(next = ''): Word['followedBy'] {
  if (next === 'by' || next === 'of') return next;
  return english.prepositions.has(next) ? 'preposition' : 'other';
}

function wordAt(tokens: Token[], span: Span, text: string, index: number): Word {
  const parts = text.includes(' ') ? text.split(' ') : unjoin(text);
  const before = tokens[span.from - 1]?.text ?? '';
  const afterDeterminer = english.determiners.has(before) || ['s', 'whose', 'which', 'what', 'many'].includes(before);
  const verbal = english.isPastForm(parts[0]!) || (!afterDeterminer && shareAs(text, 'verb') > 0.4);
  const meanings = [
    meaningOf(text, verbal ? 'verb' : 'noun'),
    ...(parts.length > 1 ? parts : compoundHead(text)).map((part) => meaningOf(part)),
  ];
  // The three mean the same, but the dictionary files the kinds of a thing under only some of them.
  if (kindNouns.some((noun) => english.stemOf(noun) === meanings[0]!.stem))
    meanings.push(...kindNouns.map((noun) => meaningOf(noun)));
  return {
    from: span.from,
    to: span.to,
    index,
    text,
    meanings,
    identity: feature(`word:${meanings[0]!.stem}`, Scope.lexical),
    commonness: commonness(text),
    verbal,
    light: lightNouns.has(meanings[0]!.stem) && ![undefined, 'is', 'are'].includes(tokens[span.to]?.text),
    plural: english.isPluralForm(parts.at(-1)!),
    possessed: before === 's',
    phrase: index,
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

/** In "Where was the author of X born?" the noun is the subject of a last verb, and so not what is wanted. */
function endsOnMainVerb(texts: string[], words: Word[], asks: Asks, at: number): boolean {
  const last = words.at(-1);
  if (!last?.verbal || last.light || last.from < texts.lastIndexOf('') || !english.formsOfBe.has(texts[at + 1] ?? ''))
    return false;
  if (asks === 'where' || asks === 'when' || asks === 'how') return true;
  // Otherwise the verb may close a relative clause: "the films that X wrote".
  return (
    english.isPastForm(last.text) &&
    texts[texts.indexOf('') - 1] === 'of' &&
    words.filter((word) => word.verbal).length === 1 &&
    words.length <= 3
  );
}

function readFocus(texts: string[], words: Word[], asks: Asks, at: number): Word | null {
  if (asks === 'whether' || endsOnMainVerb(texts, words, asks, at)) return null;
  const later = words.filter((word) => word.from > at);
  if (later.length === 0) return words.at(-1) ?? null;
  let focus = later[0]!;
  const leanedOn = focus.light && focus.followedBy === 'of' && !texts.slice(focus.to, later[1]?.from).includes('');
  if (leanedOn && later[1]) focus = later[1];
  if (texts.slice(at + 1, later[0]!.from).some((text) => text === '' || english.formsOfDo.has(text))) return null;
  // In "official languages" the head comes last.
  for (const next of words.slice(focus.index + 1)) {
    if (next.from !== focus.to || next.verbal || next.light || focus.plural || (focus.verbal && asks === 'who')) break;
    focus = next;
  }
  return focus;
}

/** What a question with no content word asks for: "Where is Oslo?", "Who was Ada Lovelace?" */
function impliedWord(tokens: Token[], texts: string[], asks: Asks, at: number): Word[] {
  const implied = texts.includes('from')
    ? 'origin birth nationality'
    : texts.at(-1) === 'do'
      ? impliedBy.who
      : impliedBy[asks];
  // "Who is in X" asks for something else, which only the kind of its answers can tell.
  if (!implied || texts.some((text) => text !== 'from' && english.prepositions.has(text))) return [];
  const meanings = implied.split(' ').map((word) => meaningOf(word));
  return [{ ...wordAt(tokens, { from: at, to: at + 1 }, meanings[0]!.word, 0), meanings, followedBy: 'of' }];
}

function countJoints(texts: string[], words: Word[]): number {
  const isIdle = (index: number): boolean =>
    words.some((word) => word.to === index && (word.light || words[word.index + 1]?.phrase === word.phrase));
  return texts.filter((text, index) => index > 1 - Number(texts[0] === '') && joints.has(text) && !isIdle(index))
    .length;
}

export function parseQuestion(
  text: string,
  tokens: Token[],
  topics: Topic[],
  deeperThan: number[],
  schema: Schema,
): Question {
  const settled = settledTokens(tokens, topics);
  const operator = readOperator(text, tokens, (index) => !settled[index]);
  const bound = operator?.bound;
  const inBound = ({ start, end }: Token): boolean => !!bound && start < bound.end && end > bound.start;
  const said = readWords(tokens, topics, (index) => !settled[index] && !inBound(tokens[index]!));
  // In "ISBN code", where a relation is called ISBN, the second word only says what an ISBN is.
  for (const word of said) {
    const before = said[word.index - 1];
    word.light ||=
      before?.to === word.from && !word.verbal && isNameLike(before.text) && schema.hasStem(before.meanings[0]!.stem);
    const run = before ? tokens.slice(before.to - 1, word.from + 1).map((token) => token.text) : [];
    if (before && schema.hasRun(run)) word.phrase = before.phrase;
  }
  const texts = tokens.map((token, index) => (settled[index] ? '' : token.text));
  const { asks, at } = readAsks(texts);
  const words = said.length > 0 ? said : impliedWord(tokens, texts, asks, at);
  const outsideBound = (topic: Topic): boolean =>
    topic.pinned || !tokens.some((token, index) => inBound(token) && covers(topic, index));
  return {
    text,
    tokens,
    topics: topics.filter(outsideBound),
    words,
    asks,
    focus: readFocus(texts, said, asks, at),
    joints: countJoints(texts, words),
    operator,
    shares: /\b(the same|in common)\b/.test(texts.join(' ')),
    deeperThan,
  };
}
