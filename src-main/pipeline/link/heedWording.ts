import { isFunctionWord, isPastForm, stemOf } from '../../text/english.js';
import { nameKey, type Token } from '../../text/tokenize.js';
import { shareAs } from '../../text/wordnet/sensesOf.js';
import type { Lexicon } from '../lexicon/Lexicon.js';
import { degreeOf } from '../words/adjectives.js';
import { requests } from '../words/readAsks.js';
import type { Topic } from './Topic.js';

const pronoun = /^(it|he|she|they|them|her|him|us|we|you|me)$/;
const ofHierarchy = /^(sub|super)(class|type)(es|s)?$/;
const decade = /^\d*0s$/;
/** Low enough that the word keeps its everyday job, unless the rest of the question needs a name. */
const unlikely = 0.15;
const likely = 0.6;

function chanceOf(topic: Topic, text: string, tokens: Token[], lexicon: Lexicon): number {
  const { from, to, entity, chance } = topic;
  const [{ text: word, start }, { end }] = [tokens[from]!, tokens[to - 1]!];
  const typed = text.slice(start, end);
  // A question's first word has a capital whatever it is.
  if (to === 1 && (isFunctionWord(word) || requests.test(word)) && tokens.length > 1) return Math.min(chance, 0.01);
  if (typed === entity.name && entity.kind === 'entity' && from > 0 && /\p{Lu}\p{Ll}/u.test(typed))
    return Math.max(chance, likely);
  if (to - from > 1 || typed !== typed.toLowerCase() || /["'“‘[]$/.test(text.slice(0, start))) return chance;
  if (/^\d+$/.test(word) && entity.name !== typed && !entity.aliases.includes(typed)) return 0;
  if (pronoun.test(word) && tokens[from - 1]?.text !== 'the') return Math.min(chance, 0.02);
  const isTitle = entity.kind === 'entity' && entity.name !== typed;
  if (isTitle && /^(most|least)$/.test(tokens[from - 1]?.text ?? '') && shareAs(word, 'adjective') > 0.4) return 0;
  // Where a question speaks of classes, the word for a type names its class.
  if (
    nameKey(entity.name) === word &&
    entity.kind === 'entity' &&
    lexicon.inSchema(stemOf(word)) === 'type' &&
    tokens.some((token) => ofHierarchy.test(token.text))
  )
    return Math.max(chance, likely);
  if ((lexicon.hasDates && decade.test(word)) || (isTitle && degreeOf(word) && tokens[from - 1]?.text === 'the'))
    return 0;
  return isTitle && (degreeOf(word) || isPastForm(word)) ? Math.min(chance, unlikely) : chance;
}

/**
 * Corrects the linker by how a name is typed. "Most" and "Made" are films, but "who made the most" names neither;
 * and "Person", with its capital, is a name though the schema has the word too.
 */
export function heedWording(topics: Topic[], text: string, tokens: Token[], lexicon: Lexicon): Topic[] {
  return topics
    .map((topic) =>
      topic.pinned || topic.from === topic.to ? topic : { ...topic, chance: chanceOf(topic, text, tokens, lexicon) },
    )
    .sort((first, second) => second.chance - first.chance);
}
