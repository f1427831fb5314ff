import { feature, Scope } from '../../learning/features.js';
import * as english from '../../text/english.js';
import { hasCapital, type Token } from '../../text/tokenize.js';
import { type Meaning, meaningOf } from '../../text/wordnet/meaningOf.js';
import { commonness, sensesOf, shareAs } from '../../text/wordnet/sensesOf.js';
import { compoundHead, unjoin } from '../../text/wordnet/unjoin.js';
import { vectorOf } from '../../text/wordVectors.js';
import { degreeOf } from './adjectives.js';
import { readCues } from './cues.js';
import { impliedStems } from './everyday.js';
import { pointerOf } from './pointer.js';
import { readQuantities } from './quantities.js';
import type { Question, Word } from './Question.js';
import { readAsks, readFocus, requests } from './readAsks.js';
import { covers, type Span } from './Span.js';
import { readDerivation } from './readDerivation.js';

export interface KnownWords {
  /** Where the question may name something, and how likely that is. */
  names: readonly (Span & { chance: number })[];
  inSchema(stem: string): Word['inSchema'];
}

const mostBits = 31;
const sureChance = 0.85;
const impliedBy: Record<string, string[]> = {
  who: ['person'],
  where: ['location', 'place'],
  when: ['date', 'year', 'time'],
};
const kindNouns = ['kind', 'type', 'sort'];
const clauseOpeners = new Set([
  ...english.prepositions,
  ...english.questionWords,
  ...english.formsOfHave,
  'that',
  'than',
  'each',
  'their',
  'its',
]);
/** Small words that the list of function words leaves to the dictionary, but that shape a question on any subject. */
const shaping =
  /^(both|either|same|different|distinct|unique|other|also|named|called|corresponding|along|together|respective|times|only|ones?|whether|if)$/;
/** Pronouns, halves of contractions and words of speech, which name nothing unless the schema has them. */
const fillers =
  /^((some|any|every)(one|body|thing)|things?|stuff|ones?|whats|whos|wheres|(are|is|was|were|does|did|do|has|have|had)n|ll|ve|d|ok|okay|hey|thanks|just|else|currently|actually|now)$/;
const sharing = /^(same|shares?|shared|sharing|common|also|other|else|co|together|alongside)$/;
const quotation = /"([^"]+)"|“([^”]+)”|``(.+?)''|(?<![\p{L}\d])['‘](.+?)['’](?![\p{L}\d])/gu;
/** "With Light in the name" quotes without marks. */
const unquotedPart =
  /(?<=\b(?:with|has|have|having) (?:the word )?)(?!the word )([\p{L}\d]+)(?= in (?:the|its|their|his|her) (?:name|title)s?\b)/giu;
const saysPart =
  /\b(contain(s|ing)?|substring|mention(s|ed|ing)?|(start|begin|end)(s|n?ing)? with|in (the|its|their|his|her) (name|title)s?)\b/i;

/** Whether only a verb can stand here: "does Ada own", "what orbits Mars", "which states border Ohio". Names are blank. */
function mustBeVerb(texts: string[], at: number): boolean {
  const [before = '.', text = '', next] = [texts[at - 1], texts[at], texts[at + 1]];
  if (shareAs(text, 'verb') === 0) return false;
  const afterDo = texts.slice(0, at).some((one) => english.formsOfDo.has(one));
  if (afterDo && /^(|it|they|he|she|we|t|not)$/.test(before) && !text.endsWith('s'))
    return !texts.slice(at + 1).some((one) => english.formsOfHave.has(one) || shareAs(one, 'verb') > 0.6);
  const beforePreposition = /^(into|through|to|with|on|for)$/.test(next ?? '') && shareAs(text, 'verb') > 0.15;
  if (next !== '' && !beforePreposition && !(next === 'the' && before !== '.')) return false;
  if (/^(what|who|which|that)$/.test(before)) return text.endsWith('s') || before === 'that';
  return (
    before !== '' &&
    before !== '.' &&
    !english.isFunctionWord(before) &&
    shareAs(before, 'noun') > 0.3 &&
    text.endsWith('s') !== english.isPluralForm(before) &&
    !(beforePreposition && text.endsWith('s'))
  );
}

function kindOf(texts: string[], at: number, inSchema: Word['inSchema']): Word['kind'] {
  const text = texts[at]!;
  if (english.isFunctionWord(text) || (fillers.test(text) && !(inSchema && text.length > 6))) return 'function';
  if (text === 'mean' && texts[at - 1] === 'i') return 'function';
  if (mustBeVerb(texts, at) && (inSchema !== 'type' || texts[at + 1] === '')) return 'verb';
  const before = texts[at - 1] ?? '';
  const afterDeterminer = english.determiners.has(before) || /^(s|whose|which|what|many|of)$/.test(before);
  if (english.isPastForm(text) || (at === 0 && requests.test(text))) return 'verb';
  if (!afterDeterminer && shareAs(text, 'verb') > (inSchema === 'type' ? 0.9 : 0.45)) return 'verb';
  return shareAs(text, 'adjective') + shareAs(text, 'adverb') > 0.6 || degreeOf(text) ? 'adjective' : 'noun';
}

function standsAsQualifier(texts: string[], at: number, kind: Word['kind'], inSchema: Word['inSchema'][]): boolean {
  if (kind !== 'adjective' && kind !== 'noun' && !(kind === 'verb' && texts[at]!.endsWith('ed'))) return false;
  const before = texts[at - 1];
  if (inSchema[at + 1] === 'type')
    return (
      kind === 'adjective' ||
      before === undefined ||
      english.determiners.has(before) ||
      /^(which|what|many|me|list|show)$/.test(before)
    );
  return (
    kind !== 'noun' && at === texts.length - 1 && english.formsOfBe.has(before ?? '') && inSchema[at - 2] === 'type'
  );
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
  return [
    meaningOf(degreeOf(text)?.base ?? text, kind === 'verb' ? 'verb' : 'noun'),
    ...others.map((word) => meaningOf(word)),
  ];
}

function readQuotes(text: string, tokens: Token[]): Question['quotes'] {
  const quoted = [...text.matchAll(quotation)];
  return (quoted.length > 0 ? quoted : [...text.matchAll(unquotedPart)]).flatMap((match) => {
    const from = tokens.findIndex((token) => token.start >= match.index);
    const to = tokens.findLastIndex((token) => token.end <= match.index + match[0].length) + 1;
    const isPart = quoted.length === 0 || saysPart.test(text.replace(match[0], ''));
    return from >= 0 && from < to ? [{ from, to, text: match.slice(1).join('').trim(), isPart }] : [];
  });
}

/** Reads what English alone says of a question: its words, numbers and cues, and what it asks for. */
export function readQuestion(text: string, typed: Token[], known: KnownWords): Question {
  const { derives, tokens } = readDerivation(typed, (word) => known.inSchema(english.stemOf(word)) !== null);
  const quotes = readQuotes(text, tokens);
  const quoted = (at: number): boolean => quotes.some((quote) => covers(quote, at));
  const inSchema = tokens.map((token) => known.inSchema(english.stemOf(token.text)));
  // A lone word of the schema may be a value too, but that is for the plans to settle.
  const sure = known.names.filter(({ chance, from, to }) => chance >= sureChance && (to - from > 1 || !inSchema[from]));
  const settled = tokens.map((_, at) => sure.some((name) => covers(name, at)));
  const quantities = readQuantities(text, tokens).filter(
    (quantity) =>
      !sure.some((name) => covers(name, quantity.from) && name.to - name.from > quantity.to - quantity.from),
  );
  const numeric = (at: number): boolean => quantities.some((quantity) => covers(quantity, at));
  const comparing = new Set(quantities.flatMap((quantity) => quantity.comparing));
  const inUnit = (at: number): boolean => quantities.some(({ unit, to }) => unit && at === to);
  const texts = tokens.map((token, at) => (settled[at] ? '' : token.text));
  const cues = readCues(
    texts,
    new Set([...texts.keys()].filter((at) => numeric(at) || comparing.has(at) || quoted(at) || inUnit(at))),
  );
  const { asks, at: askedAt } = readAsks(texts);

  const content: Word[] = [];
  let tooLong = false;
  let clause = '^';
  const words = tokens.map((token, at): Word => {
    const isAsking = Object.hasOwn(impliedBy, texts[at]!) && at === askedAt;
    const kind = numeric(at) ? 'number' : settled[at] ? 'name' : isAsking ? 'asking' : kindOf(texts, at, inSchema[at]!);
    const cue = cues.find((one) => covers(one, at));
    const gap = text.slice(tokens[at - 1]?.end ?? token.start, token.start);
    const punctuationBefore =
      kind === 'number' || kind === 'name' ? '' : /[.?!;]\s/.test(gap) ? '.' : gap.includes(',') ? ',' : '';
    if (punctuationBefore === '.') clause = '.';
    const kin = /^grand([a-z]{3,})$/.exec(texts[at]!)?.[1];
    const affirmed = inSchema[at] ? undefined : /^(?:un|non|in)([a-z]{4,})$/.exec(texts[at]!)?.[1];
    const negated =
      affirmed !== undefined && known.inSchema(english.stemOf(affirmed)) === 'property' && kind !== 'noun';
    const plain = negated ? affirmed : kin;
    const small = kind === 'function' || kind === 'asking' || shaping.test(token.text);
    const opening =
      requests.test(token.text) &&
      (at === 0 ||
        punctuationBefore === '.' ||
        (!inSchema[at] && (punctuationBefore === ',' || /^(and|please|also|you)$/.test(texts[at - 1]!))));
    const shape = cue
      ? `cue ${cue.kind}`
      : comparing.has(at)
        ? 'comparing'
        : kind === 'name' || kind === 'number'
          ? kind
          : opening
            ? 'request'
            : small
              ? token.text
              : `${kind} ${inSchema[at]}`;
    const word: Word = {
      ...token,
      at,
      bit: 0,
      kind,
      meanings: opening || (shaping.test(token.text) && !inSchema[at]) ? [] : meaningsOf(texts, at, kind, plain),
      implies: kind === 'function' || kind === 'name' ? [] : impliedStems(degreeOf(token.text)?.base ?? token.text),
      vector:
        kind === 'function' || kind === 'name'
          ? null
          : vectorOf(kin ?? impliedBy[token.text]?.[0] ?? degreeOf(token.text)?.base ?? token.text),
      identity:
        kind === 'name' || kind === 'number'
          ? feature(kind)
          : feature(`word:${english.stemOf(kin ?? token.text)}`, small || cue ? Scope.general : Scope.lexical),
      shape: feature(`shape:${shape}`),
      clause: feature(`clause:${clause}`),
      punctuationBefore,
      inSchema: kind === 'function' ? null : inSchema[at]!,
      commonness: commonness(token.text),
      plural: english.isPluralForm(token.text),
      qualifies:
        !cue &&
        !small &&
        !inSchema[at] &&
        !opening &&
        !comparing.has(at) &&
        standsAsQualifier(texts, at, kind, inSchema),
      capital: hasCapital(text, token) && punctuationBefore !== '.',
      quoted: quoted(at),
      doubled: kin !== undefined,
      negated,
    };
    if (cue?.kind === 'sort' || cue?.kind === 'extreme') clause = cue.kind;
    else if (clauseOpeners.has(texts[at]!) && at > askedAt && !cue && clause !== 'sort') clause = texts[at]!;
    // A name or a number needs one bit, however long it is.
    const continues = [...sure, ...quantities].some((span) => covers(span, at) && at > span.from);
    const starts =
      cue?.from === at ||
      known.names.some((name) => name.from === at && name.chance > 0.1) ||
      quotes.some((quote) => quote.from === at);
    if (starts || (kind !== 'function' && !continues && !opening)) {
      if (content.length === mostBits) tooLong = true;
      else word.bit = 1 << (content.push(word) - 1);
    }
    return word;
  });
  return {
    text,
    words,
    content,
    cues,
    quantities,
    quotes,
    asks,
    focus: readFocus(words, asks, askedAt),
    pointer: pointerOf(words),
    // "Who has worked with Ada?" asks who shares some work with her.
    shares: words.some(
      ({ at, kind }) => sharing.test(texts[at]!) || (kind === 'verb' && asks === 'who' && texts[at + 1] === 'with'),
    ),
    derives,
    tooLong,
  };
}
