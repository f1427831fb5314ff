import { cross, type Describe, feature, featureScale, featureSet, Scope } from '../../learning/features.js';
import { isFunctionWord, questionWords, stemOf } from '../../text/english.js';
import type { Token } from '../../text/tokenize.js';
import { commonness, isNameLike, sensesOf, shareAs } from '../../text/wordnet/sensesOf.js';
import { overlaps } from '../question/Question.js';
import type { Schema } from '../schema/Schema.js';
import type { Mention } from './findMention.js';

const is = featureSet('link', [
  'exact',
  'loose',
  'partial',
  'coverage',
  'rarity',
  'alias',
  'synonym',
  'typoOfWord',
  'typoOfUnknown',
  'inflection',
  'gaps',
  'firstWord',
  'lastWord',
  'degree',
  'literal',
  'commonness',
  'nameLike',
  'verb',
  'functionWords',
  'schemaWords',
  'asWritten',
  'capitalised',
  'lowerAmongCapitals',
  'quoted',
  'nameGoesOn',
  'insideLonger',
  'crossesRarer',
  'besideExact',
  'besideFuller',
  'besideAsWritten',
  'namesakes',
  'degreeBehind',
  'rarityBehind',
  'afterQuestionWord',
  'atEnd',
  'before',
  'after',
  'onlyExact',
]);
const length = featureScale('link:length', 5);

/** Past the first token, where any word may have a capital. */
export function hasCapital(text: string, token: Token): boolean {
  return token.start > 0 && token.text !== 'i' && /\p{Lu}/u.test(text[token.start]!);
}

/** The features that say whether a mention is one of the question's entities, given its rivals. */
export function describeMention(
  text: string,
  tokens: Token[],
  mention: Mention,
  all: Mention[],
  schema: Schema,
): Describe {
  const { from, to, entity } = mention;
  const span = tokens.slice(from, to);
  const content = span.map((token) => token.text).filter((word) => !isFunctionWord(word));
  const share = (test: (word: string) => boolean): number => content.filter(test).length / (content.length || 1);
  const asWritten = (other: Mention): boolean => text.includes(other.name);
  const isWhole = (other: Mention): boolean => other.coverage === 1 && other.gaps === 0;
  const rivals = all.filter((other) => other !== mention && overlaps(other, mention));
  const sameSpan = rivals.filter((other) => other.from === from && other.to === to);
  const peers = sameSpan.filter((other) => other.exact === mention.exact);
  const cased = tokens.some((token) => hasCapital(text, token));
  const capitalised = span.some((token) => hasCapital(text, token));
  const joins = (token: Token | undefined, gap: string): boolean =>
    !!token &&
    /^[\s_:-]*$/.test(gap) &&
    (cased ? hasCapital(text, token) || /^\d+$/.test(token.text) : isNameLike(token.text));
  const [before, after] = [tokens[from - 1], tokens[to]];
  const goesOn = [
    joins(before, text.slice(before?.end, span[0]!.start)) && !all.some((other) => other.exact && other.to === from),
    joins(after, text.slice(span.at(-1)!.end, after?.start)) && !all.some((other) => other.exact && other.from === to),
  ];
  const kind = mention.exact ? is.exact : isWhole(mention) ? is.loose : is.partial;

  const values: [number, number | boolean][] = [
    [is.coverage, mention.coverage],
    [is.rarity, Math.min(3, mention.rarity)],
    [length(span.length), 1],
    [is.alias, mention.via === 'alias'],
    [is.synonym, mention.via === 'synonym'],
    [share((word) => sensesOf(word).length === 0) > 0 ? is.typoOfUnknown : is.typoOfWord, mention.typos],
    [is.inflection, mention.inflections],
    [is.gaps, mention.gaps],
    [is.firstWord, mention.hasFirstWord],
    [is.lastWord, mention.hasLastWord],
    [is.degree, Math.min(5, Math.log1p(entity.degree)) / 2],
    [is.literal, entity.kind === 'literal'],
    [is.commonness, Math.min(1, ...content.map(commonness))],
    [is.nameLike, content.some(isNameLike)],
    [is.verb, content.length === 1 ? shareAs(content[0]!, 'verb') : 0],
    [is.functionWords, content.length === 0],
    [is.schemaWords, share((word) => schema.hasStem(stemOf(word)))],
    [is.asWritten, cased && asWritten(mention)],
    [is.capitalised, capitalised],
    [is.lowerAmongCapitals, cased && !capitalised && from > 0],
    [is.quoted, /["“[«]\s*$/.test(text.slice(0, span[0]!.start)) && /^\s*["”\]»]/.test(text.slice(span.at(-1)!.end))],
    [is.nameGoesOn, goesOn.includes(true)],
    [
      is.insideLonger,
      rivals.some(
        (other) => isWhole(other) && other.from <= from && other.to >= to && other.to - other.from > to - from,
      ),
    ],
    [is.crossesRarer, rivals.some((other) => other.rarity > mention.rarity + 0.3 && other.coverage > 0.5)],
    [is.besideExact, !mention.exact && rivals.some((other) => other.exact && other.rarity >= mention.rarity - 0.15)],
    [is.besideFuller, Math.max(0, ...sameSpan.map((other) => other.coverage - mention.coverage))],
    [is.besideAsWritten, cased && !asWritten(mention) && sameSpan.some(asWritten)],
    [is.namesakes, Math.log1p(peers.length)],
    [
      is.degreeBehind,
      Math.max(0, ...peers.map((other) => Math.log((1 + other.entity.degree) / (1 + entity.degree)))) / 2,
    ],
    [is.rarityBehind, Math.min(2, Math.max(0, ...all.filter(isWhole).map((other) => other.rarity - mention.rarity)))],
    [is.onlyExact, all.every((other) => !other.exact || overlaps(other, mention))],
    [is.afterQuestionWord, questionWords.has(before?.text ?? '')],
    [is.atEnd, !after],
  ];
  const neighbour = (token: Token | undefined): number =>
    feature(token && isFunctionWord(token.text) ? token.text : '');
  const words = feature(`mention:${content.join(' ')}`, Scope.lexical);

  return (sink) => {
    sink.add(kind, 1);
    for (const [id, value] of values) {
      if (!value) continue;
      sink.add(id, Number(value));
      sink.add(cross(id, kind), Number(value) / 2);
    }
    sink.add(cross(is.before, neighbour(before)), 0.5);
    sink.add(cross(is.after, neighbour(after)), 0.5);
    sink.add(cross(words, feature(entity.id, Scope.local)), 1);
  };
}
