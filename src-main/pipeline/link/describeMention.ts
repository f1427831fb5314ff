import {
  cross,
  type Describe,
  type Feature,
  feature,
  featureScale,
  featureSet,
  Scope,
} from '../../learning/features.js';
import { isFunctionWord, questionWords, stemOf } from '../../text/english.js';
import { hasAnyCapital, hasCapital, type Token } from '../../text/tokenize.js';
import { commonness, isNameLike, shareAs } from '../../text/wordnet/sensesOf.js';
import type { Lexicon } from '../lexicon/Lexicon.js';
import { overlaps } from '../words/Span.js';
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
  'small',
  'smallWhole',
  'smallCommon',
  'smallSchemaWords',
  'category',
]);
const length = featureScale('link:length', 5);

/** Takes one feature of a mention. */
type Note = (id: Feature, value: number | boolean) => void;

function isWhole({ coverage, gaps }: Mention): boolean {
  return coverage === 1 && gaps === 0;
}

/** How closely the question's words follow the name. */
function noteMatch(note: Note, mention: Mention): void {
  note(is.coverage, mention.coverage);
  note(is.rarity, Math.min(3, mention.rarity));
  note(length(mention.to - mention.from), 1);
  note(is.alias, mention.via === 'alias');
  note(is.synonym, mention.via === 'synonym');
  note(is.inflection, mention.inflections);
  note(is.gaps, mention.gaps);
  note(is.firstWord, mention.hasFirstWord);
  note(is.lastWord, mention.hasLastWord);
  note(is.degree, Math.min(5, Math.log1p(mention.entity.degree)) / 2);
  note(is.literal, mention.entity.kind === 'literal');
}

/** Whether its content words are like a name, or like plain English. */
function noteWords(note: Note, content: string[], typos: number, lexicon: Lexicon): void {
  let rarest = 1;
  let ofSchema = 0;
  for (const word of content) {
    rarest = Math.min(rarest, commonness(word));
    if (lexicon.inSchema(stemOf(word))) ofSchema++;
  }
  note(rarest === 0 ? is.typoOfUnknown : is.typoOfWord, typos);
  note(is.commonness, rarest);
  note(is.nameLike, content.some(isNameLike));
  note(is.verb, content.length === 1 ? shareAs(content[0]!, 'verb') : 0);
  note(is.functionWords, content.length === 0);
  note(is.schemaWords, ofSchema / (content.length || 1));
}

/** Capitals, quotation marks and the words on either side. */
function noteSetting(
  note: Note,
  text: string,
  tokens: Token[],
  mention: Mention,
  all: Mention[],
  cased: boolean,
): void {
  const { from, to } = mention;
  const [before, after] = [tokens[from - 1], tokens[to]];
  const { start } = tokens[from]!;
  const { end } = tokens[to - 1]!;
  const capitalised = hasAnyCapital(text, tokens.slice(from, to));
  const joins = (token: Token | undefined, gap: string): boolean =>
    !!token &&
    /^[\s_:-]*$/.test(gap) &&
    (cased ? hasCapital(text, token) || /^\d+$/.test(token.text) : isNameLike(token.text));
  note(is.asWritten, cased && text.includes(mention.name));
  note(is.capitalised, capitalised);
  note(is.lowerAmongCapitals, cased && !capitalised && from > 0);
  note(is.quoted, /^[\s.!?]*["”'’\]»]/.test(text.slice(end)) && /["“'‘`[«]\s*$/.test(text.slice(0, start)));
  note(
    is.nameGoesOn,
    (joins(before, text.slice(before?.end, start)) && !all.some((other) => other.exact && other.to === from)) ||
      (joins(after, text.slice(end, after?.start)) && !all.some((other) => other.exact && other.from === to)),
  );
  note(is.afterQuestionWord, questionWords.has(before?.text ?? ''));
  note(is.atEnd, !after);
}

/** How it stands against the question's other mentions, and above all those of the same words. */
function noteRivals(note: Note, text: string, mention: Mention, all: Mention[], cased: boolean): void {
  const { from, to, exact, rarity, coverage, entity } = mention;
  const rivals = all.filter((other) => other !== mention && overlaps(other, mention));
  const isAround = (other: Mention): boolean =>
    other.from <= from && other.to >= to && other.to - other.from > to - from;
  let rarestWhole = rarity;
  for (const other of all) if (isWhole(other)) rarestWhole = Math.max(rarestWhole, other.rarity);
  let fullest = coverage;
  let namesakes = 0;
  let bestConnected = entity.degree;
  let anotherAsWritten = false;
  for (const other of rivals) {
    if (other.from !== from || other.to !== to) continue;
    fullest = Math.max(fullest, other.coverage);
    anotherAsWritten ||= text.includes(other.name);
    if (other.exact !== exact) continue;
    namesakes++;
    bestConnected = Math.max(bestConnected, other.entity.degree);
  }
  note(
    is.insideLonger,
    rivals.some((other) => isWhole(other) && isAround(other)),
  );
  note(
    is.crossesRarer,
    rivals.some((other) => other.rarity > rarity + 0.3 && other.coverage > 0.5),
  );
  note(is.besideExact, !exact && rivals.some((other) => other.exact && other.rarity >= rarity - 0.15));
  note(is.besideFuller, fullest - coverage);
  note(is.besideAsWritten, cased && anotherAsWritten && !text.includes(mention.name));
  note(is.namesakes, Math.log1p(namesakes));
  note(is.degreeBehind, Math.log((1 + bestConnected) / (1 + entity.degree)) / 2);
  note(is.rarityBehind, Math.min(2, rarestWhole - rarity));
  note(
    is.onlyExact,
    all.every((other) => !other.exact || overlaps(other, mention)),
  );
}

/** Among few relations, an ordinary word that is a name or a value seldom is so by chance. */
function noteSmallGraph(note: Note, mention: Mention, content: string[], lexicon: Lexicon): void {
  const small = +(content.length > 0 && !lexicon.crowded);
  const inSchema = content.every((word) => lexicon.inSchema(stemOf(word)));
  note(is.small, small);
  note(is.smallSchemaWords, inSchema ? small : 0);
  if (!isWhole(mention) || mention.typos > 0 || inSchema) return;
  note(is.smallWhole, small * 2);
  note(is.smallCommon, small * Math.min(...content.map(commonness), 1));
  note(is.category, mention.entity.degree > 1 && shareAs(content.at(-1) ?? '', 'verb') < 0.5 ? small : 0);
}

function neighbourOf(token: Token | undefined): Feature {
  return feature(token && isFunctionWord(token.text) ? token.text : '');
}

/** The features that say whether a mention is one of the question's entities, given its rivals. */
export function describeMention(
  text: string,
  tokens: Token[],
  mention: Mention,
  all: Mention[],
  lexicon: Lexicon,
): Describe {
  const { from, to, entity } = mention;
  const content = tokens
    .slice(from, to)
    .map((token) => token.text)
    .filter((word) => !isFunctionWord(word));
  const cased = hasAnyCapital(text, tokens);
  const kind = mention.exact ? is.exact : isWhole(mention) ? is.loose : is.partial;
  return (sink) => {
    const note: Note = (id, value) => {
      if (!value) return;
      sink.add(id, Number(value));
      sink.add(cross(id, kind), Number(value) / 2);
    };
    sink.add(kind, 1);
    noteMatch(note, mention);
    noteWords(note, content, mention.typos, lexicon);
    noteSetting(note, text, tokens, mention, all, cased);
    noteRivals(note, text, mention, all, cased);
    noteSmallGraph(note, mention, content, lexicon);
    sink.add(cross(is.before, neighbourOf(tokens[from - 1])), 0.5);
    sink.add(cross(is.after, neighbourOf(tokens[to])), 0.5);
    if (sink.hasLocal)
      sink.add(cross(feature(`mention:${content.join(' ')}`, Scope.lexical), feature(entity.id, Scope.local)), 1);
  };
}
