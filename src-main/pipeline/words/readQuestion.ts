import { feature, Scope } from '../../learning/features.js';
import * as english from '../../text/english.js';
import { hasCapital, type Token } from '../../text/tokenize.js';
import { type Meaning, meaningOf } from '../../text/wordnet/meaningOf.js';
import { commonness, sensesOf, shareAs } from '../../text/wordnet/sensesOf.js';
import { compoundHead, unjoin } from '../../text/wordnet/unjoin.js';
import { vectorOf } from '../../text/wordVectors.js';
import { degreeOf } from './adjectives.js';
import { readCues } from './cues.js';
import { readQuantities } from './quantities.js';
import type { Question, Word } from './Question.js';
import { readAsks, readFocus, requests } from './readAsks.js';
import { covers, type Span } from './Span.js';

export interface KnownWords {
  /** Where the question may name something, and how likely that is. */
  names: readonly (Span & { chance: number })[];
  inSchema(stem: string): Word['inSchema'];
}

const mostBits = 31;
const sureChance = 0.85;
const impliedBy: Record<string, string[]> = { who: ['person'], where: ['location', 'place'], when: ['date', 'year', 'time'] };
const kindNouns = ['kind', 'type', 'sort'];
const clauseOpeners = new Set([...english.prepositions, ...english.questionWords, ...english.formsOfHave, 'that', 'than', 'each', 'their', 'its']);
/** Small words that the list of function words leaves to the dictionary, but that shape a question on any subject. */
const shaping = /^(both|either|same|different|distinct|unique|other|also|named|called|corresponding|along|together|respective|times|only|ones?|whether|if)$/;
const sharing = /^(same|shares?|shared|sharing|common|also|other|co|together|alongside)$/;
const quotation = /"([^"]+)"|“([^”]+)”|``(.+?)''|(?<![\p{L}\d])['‘](.+?)['’](?![\p{L}\d])/gu;

function kindOf(texts: string[], at: number, inSchema: Word['inSchema']): Word['kind'] {
  const text = texts[at]!;
  if (english.isFunctionWord(text)) return 'function';
  const before = texts[at - 1] ?? '';
  const afterDeterminer = english.determiners.has(before) || /^(s|whose|which|what|many|of)$/.test(before);
  if (english.isPastForm(text) || (at === 0 && requests.test(text))) return 'verb';
  if (!afterDeterminer && shareAs(text, 'verb') > (inSchema === 'type' ? 0.9 : 0.45)) return 'verb';
  return shareAs(text, 'adjective') + shareAs(text, 'adverb') > 0.6 || degreeOf(text) ? 'adjective' : 'noun';
}

function meaningsOf(texts: string[], at: number, kind: Word['kind'], kin: string | undefined): Meaning[] {
  const text = kin ?? texts[at]!;
  if (kind === 'asking') return (impliedBy[text] ?? []).map((word) => meaningOf(word));
  if (kind === 'function' || kind === 'name' || kind === 'number') return [];
  const parts = unjoin(text);
  const compounds = [`${texts[at - 1]} ${text}`, `${text} ${texts[at + 1]}`].filter(
    (pair) => !pair.split(' ').some(english.isFunctionWord) && sensesOf(pair).length > 0,
  );
  const others = [...(parts.length > 1 ? parts : compoundHead(text)), ...compounds];
  // The three mean the same, but the dictionary files the kinds of a thing under only some of them.
  if (kindNouns.includes(english.stemOf(text))) others.push(...kindNouns);
  return [meaningOf(degreeOf(text)?.base ?? text, kind === 'verb' ? 'verb' : 'noun'), ...others.map((word) => meaningOf(word))];
}

function readQuotes(text: string, tokens: Token[]): Question['quotes'] {
  return [...text.matchAll(quotation)].flatMap((match) => {
    const from = tokens.findIndex((token) => token.start > match.index);
    const to = tokens.findLastIndex((token) => token.end < match.index + match[0].length) + 1;
    return from >= 0 && from < to ? [{ from, to, text: match.slice(1).join('').trim() }] : [];
  });
}

/** Reads what English alone says of a question: its words, numbers and cues, and what it asks for. */
export function readQuestion(text: string, tokens: Token[], known: KnownWords): Question {
  const quotes = readQuotes(text, tokens);
  const quoted = (at: number): boolean => quotes.some((quote) => covers(quote, at));
  const inSchema = tokens.map((token) => known.inSchema(english.stemOf(token.text)));
  // A lone word of the schema may be a value too, but that is for the plans to settle.
  const sure = known.names.filter(({ chance, from, to }) => chance >= sureChance && (to - from > 1 || !inSchema[from]));
  const settled = tokens.map((_, at) => sure.some((name) => covers(name, at)));
  const quantities = readQuantities(text, tokens).filter(
    (quantity) => !sure.some((name) => covers(name, quantity.from) && name.to - name.from > quantity.to - quantity.from),
  );
  const numeric = (at: number): boolean => quantities.some((quantity) => covers(quantity, at));
  const comparing = new Set(quantities.flatMap((quantity) => quantity.comparing));
  const texts = tokens.map((token, at) => (settled[at] ? '' : token.text));
  const cues = readCues(texts, new Set([...texts.keys()].filter((at) => numeric(at) || comparing.has(at) || quoted(at))));
  const { asks, at: askedAt } = readAsks(texts);

  const content: Word[] = [];
  let tooLong = false;
  let clause = '^';
  const words = tokens.map((token, at): Word => {
    const isAsking = Object.hasOwn(impliedBy, texts[at]!) && at === askedAt;
    const kind = numeric(at) ? 'number' : settled[at] ? 'name' : isAsking ? 'asking' : kindOf(texts, at, inSchema[at]!);
    const cue = cues.find((one) => covers(one, at));
    const gap = text.slice(tokens[at - 1]?.end ?? token.start, token.start);
    const punctuationBefore = kind === 'number' || kind === 'name' ? '' : /[.?!;]\s/.test(gap) ? '.' : gap.includes(',') ? ',' : '';
    if (punctuationBefore === '.') clause = '.';
    const kin = /^grand([a-z]{3,})$/.exec(texts[at]!)?.[1];
    const small = kind === 'function' || kind === 'asking' || shaping.test(token.text);
    const opening = requests.test(token.text) && (at === 0 || punctuationBefore === '.' || (!inSchema[at] && (punctuationBefore === ',' || /^(and|please|also|you)$/.test(texts[at - 1]!))));
    const shape = cue ? `cue ${cue.kind}` : comparing.has(at) ? 'comparing' : kind === 'name' || kind === 'number' ? kind : opening ? 'request' : small ? token.text : `${kind} ${inSchema[at]}`;
    const word: Word = {
      ...token,
      at,
      bit: 0,
      kind,
      meanings: opening || (shaping.test(token.text) && !inSchema[at]) ? [] : meaningsOf(texts, at, kind, kin),
      vector: kind === 'function' || kind === 'name' ? null : vectorOf(kin ?? impliedBy[token.text]?.[0] ?? degreeOf(token.text)?.base ?? token.text),
      identity: kind === 'name' || kind === 'number' ? feature(kind) : feature(`word:${english.stemOf(kin ?? token.text)}`, small || cue ? Scope.general : Scope.lexical),
      shape: feature(`shape:${shape}`),
      clause: feature(`clause:${clause}`),
      punctuationBefore,
      inSchema: kind === 'function' ? null : inSchema[at]!,
      commonness: commonness(token.text),
      plural: english.isPluralForm(token.text),
      capital: hasCapital(text, token) && punctuationBefore !== '.',
      quoted: quoted(at),
      doubled: kin !== undefined,
    };
    if (cue?.kind === 'sort' || cue?.kind === 'extreme') clause = cue.kind;
    else if (clauseOpeners.has(texts[at]!) && at > askedAt && !cue && clause !== 'sort') clause = texts[at]!;
    // A name or a number needs one bit, however long it is.
    const continues = [...sure, ...quantities].some((span) => covers(span, at) && at > span.from);
    const starts = cue?.from === at || known.names.some((name) => name.from === at && name.chance > 0.1) || quotes.some((quote) => quote.from === at);
    if (starts || (kind !== 'function' && !continues && !opening)) {
      if (content.length === mostBits) tooLong = true;
      else word.bit = 1 << (content.push(word) - 1);
    }
    return word;
  });
  return { text, words, content, cues, quantities, quotes, asks, focus: readFocus(words, asks, askedAt), shares: texts.some((one) => sharing.test(one)), tooLong };
}
