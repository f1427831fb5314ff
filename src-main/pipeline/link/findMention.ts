import { distance } from 'fastest-levenshtein';
import type { EntitySummary } from '../../api/explore.js';
import { isFunctionWord, stemOf } from '../../text/english.js';
import { type Token, wordsOf } from '../../text/tokenize.js';
import { commonness } from '../../text/wordnet/sensesOf.js';
import type { Span } from '../words/Span.js';

/** Where and how well a question names an entity. */
export interface Mention extends Span {
  entity: EntitySummary;
  /** The name or alias that matched. */
  name: string;
  via: 'name' | 'alias' | 'synonym';
  /** Every word of the name is there, in order and as spelt. */
  exact: boolean;
  /** The share of the name that is there, by rarity. */
  coverage: number;
  /** The summed rarity of the matched words. */
  rarity: number;
  /** Words that match only through a typo, and only through their ending. */
  typos: number;
  inflections: number;
  /** Words of the span that are not in the name. */
  gaps: number;
  hasFirstWord: boolean;
  hasLastWord: boolean;
}

export function rarityOf(word: string): number {
  if (isFunctionWord(word)) return 0.1;
  return word.length === 1 ? 0.4 : Math.max(0.2, 1 - commonness(word));
}

type Alignment = Omit<Mention, 'entity' | 'name' | 'via'>;

/** All of a name, though not as it is spelt. */
export function wholeName(tokens: Token[], { from, to }: Span): Alignment {
  const rarity = tokens.slice(from, to).reduce((sum, token) => sum + rarityOf(token.text), 0);
  return {
    from,
    to,
    rarity,
    typos: 0,
    inflections: 0,
    gaps: 0,
    exact: false,
    coverage: 1,
    hasFirstWord: true,
    hasLastWord: true,
  };
}

type Match = 'same' | 'inflection' | 'typo';

function isSwapOf(first: string, second: string): boolean {
  const at = [...first].findIndex((letter, index) => letter !== second[index]);
  return first === second.slice(0, at) + second[at + 1] + second[at] + second.slice(at + 2);
}

/** A slip or an ending seldom spoils both ends of a word, and most pairs of words differ at both. */
function mayBeAlike(asked: string, named: string): boolean {
  return asked[0] === named[0] || asked[asked.length - 1] === named[named.length - 1];
}

function matchWords(asked: string, named: string): Match | null {
  if (asked === named) return 'same';
  const shorter = Math.min(asked.length, named.length);
  const difference = Math.abs(asked.length - named.length);
  if (shorter < 3 || difference > 3 || !mayBeAlike(asked, named)) return null;
  // A number that differs is another number, not a slip.
  if (isFunctionWord(asked) || /\d/.test(asked) || /\d/.test(named)) return null;
  if (asked[0] === named[0] && stemOf(asked) === stemOf(named)) return 'inflection';
  // A word that the dictionary has is no slip either: Iran is not Iraq.
  if (shorter + difference < 4 || difference > 2 || commonness(asked) > 0) return null;
  const edits = distance(asked, named);
  return edits <= (shorter > 7 ? 2 : 1) || (edits === 2 && isSwapOf(asked, named)) ? 'typo' : null;
}

function mentionFrom(tokens: Token[], from: number, nameWords: string[]): Alignment | null {
  const used = nameWords.map(() => false);
  const found = { from, to: from, rarity: 0, typos: 0, inflections: 0, gaps: 0 };
  let inOrder = true;
  for (let index = from, next = 0; index < tokens.length && index - found.to < 2; index++) {
    const { text } = tokens[index]!;
    const fits = (word: string, place: number): boolean => !used[place] && matchWords(text, word) !== null;
    let place = nameWords.findIndex((word, at) => at >= next && fits(word, at));
    // Out of order, or after a gap, a function word more likely belongs to the question than to the name.
    if (isFunctionWord(text) && index > from && (place !== next || index > found.to)) place = -1;
    else if (place < 0) place = nameWords.findIndex(fits);
    if (place < 0) {
      if (index === from) return null;
      continue;
    }
    const match = matchWords(text, nameWords[place]!);
    used[place] = true;
    inOrder &&= place === next;
    next = place + 1;
    found.gaps += index - found.to;
    found.to = index + 1;
    found.rarity += rarityOf(nameWords[place]!);
    if (match === 'typo') found.typos++;
    if (match === 'inflection') found.inflections++;
  }
  const whole = used.every(Boolean);
  if (!whole) {
    if (!used[0] && isFunctionWord(tokens[from]!.text)) return null;
    while (found.to > from && isFunctionWord(tokens[found.to - 1]!.text)) found.to--;
    if (found.to === from) return null;
  }
  const { to, rarity, typos, inflections, gaps } = found;
  return {
    from,
    to,
    rarity,
    typos,
    inflections,
    gaps,
    exact: whole && inOrder && typos + inflections + gaps === 0,
    coverage: whole ? 1 : found.rarity / nameWords.reduce((sum, word) => sum + rarityOf(word), 0),
    hasFirstWord: used[0]!,
    hasLastWord: used.at(-1)!,
  };
}

/** The whole name, spaced differently: "spiderman" for "Spider-Man". */
function respacedFrom(tokens: Token[], from: number, nameWords: string[]): Alignment | null {
  const squeezed = nameWords.join('');
  let to = from;
  let length = 0;
  while (to < tokens.length && squeezed.startsWith(tokens[to]!.text, length)) length += tokens[to++]!.text.length;
  if (length < Math.max(2, squeezed.length) || to - from === nameWords.length || /^\d+$/.test(squeezed)) return null;
  return wholeName(tokens, { from, to });
}

function quality(mention: Mention, text: string, tokens: Token[]): number {
  const flaws = mention.typos * 0.5 + mention.inflections * 0.3 + mention.gaps * 0.3;
  const asWritten = text.startsWith(mention.name, tokens[mention.from]!.start) ? 0.05 : 0;
  return (
    mention.rarity +
    mention.coverage +
    (mention.exact ? 0.5 : 0) +
    asWritten -
    flaws -
    (mention.via === 'name' ? 0 : 0.02)
  );
}

/** The best place where the question has all or part of the entity's name or of an alias. */
export function findMention(text: string, tokens: Token[], entity: EntitySummary): Mention | null {
  // A bracketed qualifier tells namesakes apart, and people leave it out.
  const bare = entity.name.replace(/\s*\([^()]*\)$/, '');
  const names = [entity.name, ...(bare === entity.name ? [] : [bare]), ...entity.aliases];
  let best: Mention | null = null;
  for (const name of names) {
    const nameWords = wordsOf(name);
    const squeezed = nameWords.join('');
    for (let from = 0; from < tokens.length; from++) {
      const first = tokens[from]!.text;
      if (!squeezed.startsWith(first) && !nameWords.some((word) => matchWords(first, word))) continue;
      const found = respacedFrom(tokens, from, nameWords) ?? mentionFrom(tokens, from, nameWords);
      if (!found) continue;
      const mention: Mention = Object.assign(found, {
        entity,
        name,
        via: name === entity.name ? 'name' : 'alias',
      } as const);
      if (!best || quality(mention, text, tokens) >= quality(best, text, tokens)) best = mention;
    }
  }
  return best;
}
