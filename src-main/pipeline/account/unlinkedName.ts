import { isFunctionWord } from '../../text/english.js';
import { hasAnyCapital, hasCapital, type Token } from '../../text/tokenize.js';
import { isNameLike } from '../../text/wordnet/sensesOf.js';
import { covers, type Span } from '../words/Span.js';

export interface UnlinkedName {
  text: string;
  /** Capitals show that it is a name. Without them, it is only a word that the dictionary lacks. */
  certain: boolean;
}

/** Capitals mark names only where some word has one and some other word does not. */
function capitalsMatter(text: string, tokens: Token[]): boolean {
  return hasAnyCapital(text, tokens) && tokens.some((token) => /\p{Ll}/u.test(text[token.start]!));
}

/**
 * The first run of words that looks like a name, and that is neither an entity in use nor `explained` in another way.
 * A run that continues an entity's name takes it in: "Year of the Comet" is not "Comet".
 */
export function unlinkedName(text: string, tokens: Token[], used: Span[], explained: Span[]): UnlinkedName | null {
  const cased = capitalsMatter(text, tokens);
  const within = (spans: Span[], index: number): boolean => spans.some((span) => covers(span, index));
  const isLoose = (index: number): boolean => {
    const token = tokens[index];
    if (!token || isFunctionWord(token.text) || within(used, index)) return false;
    if (within(explained, index)) return false;
    // A number straight after a name is part of it, as in a sequel's.
    if (/^\d+$/.test(token.text)) return within(used, index - 1) && index > 0 && touches(index);
    return cased && index > 0 ? hasCapital(text, token) : isNameLike(token.text);
  };
  const touches = (index: number): boolean =>
    /^[ :'’.-]+$/.test(text.slice(tokens[index - 1]?.end, tokens[index]?.start));
  /** Whether only a few small words, such as "of the", part two tokens. */
  const joined = (to: number, from: number): boolean => {
    const between = tokens.slice(to, from).map((token) => token.text);
    return (
      from >= to &&
      between.length <= 2 &&
      touches(from) &&
      between.every((word) => isFunctionWord(word) && word !== 's')
    );
  };

  let from = tokens.findIndex((_, index) => isLoose(index));
  if (from < 0) return null;
  let to = from + 1;
  for (let next = to; next < tokens.length && joined(to, next); next++)
    if (isLoose(next) && (cased || next === to)) to = next + 1;
  const before = used.find((span) => joined(span.to, from));
  const after = used.find((span) => joined(to, span.from));
  const strange = to - from > 1 || isNameLike(tokens[from]!.text);
  const certain = cased && (strange || !!before || !!after);
  // A name that can stand alone joins a neighbour only if nothing at all parts them.
  const takes = (gap: number): boolean => certain && (gap === 0 || !strange);
  if (before && takes(from - before.to)) from = before.from;
  if (after && takes(after.from - to)) to = after.to;
  return { text: text.slice(tokens[from]!.start, tokens[to - 1]!.end), certain };
}
