import type { Token } from '../../text/tokenize.js';
import { degreeOf } from './adjectives.js';

/** Arithmetic on the result of a plainer question. `excess`: "how much taller is A than B". */
export type Derivation = 'share' | 'difference' | 'excess';

const shares = /^(percent(age)?|share|fraction|proportion)$/;

/** The arithmetic that a question asks for, and its tokens as they are in the plainer question. */
export function readDerivation(
  tokens: Token[],
  isInSchema: (word: string) => boolean,
): { derives: Derivation | null; tokens: Token[] } {
  const texts = tokens.map(({ text }) => text);
  const reworded = (at: number, text: string): Token[] => tokens.with(at, { ...tokens[at]!, text });
  const share = texts.findIndex((text, at) => shares.test(text) && texts[at + 1] === 'of' && at <= 3);
  if (share >= 0 && !isInSchema(texts[share]!)) return { derives: 'share', tokens: reworded(share, 'number') };
  const difference = texts.indexOf('difference');
  if (difference >= 0 && texts.includes('between') && !isInSchema('difference'))
    return { derives: 'difference', tokens: reworded(difference, 'the') };
  const compares = (text: string): boolean => degreeOf(text)?.superlative === false;
  const much = texts.findIndex((text, at) => texts[at - 1] === 'how' && /^(much|many)$/.test(text));
  const isExcess = much >= 0 && compares(texts[much + 1] ?? '') && texts.includes('than');
  return { derives: isExcess ? 'excess' : null, tokens };
}
