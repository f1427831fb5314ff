import type { Word } from './Question.js';

const pronouns = /^(its|their|them|they|his|her|him|he|she|those|these|ones?)$/;
const thisGraph = /^(graph|data|database|dataset|file|table|list|year|month|week)$/;

function isNoun({ kind, meanings }: Word): boolean {
  return kind === 'name' || (kind === 'noun' && meanings.length > 0);
}

/** The word by which a question points to something outside itself: "its" in "What is its area?", but not in "Peru and its area". */
export function pointerOf(words: Word[]): Word | null {
  const hasName = words.some(({ kind }) => kind === 'name');
  const firstNoun = words.find(isNoun)?.at ?? Infinity;
  const points = ({ text, at, kind }: Word): boolean => {
    const next = words[at + 1];
    if (kind !== 'function' && !/^(such|ones?)$/.test(text)) return false;
    if (/^(this|these|such)$/.test(text) && next?.kind === 'noun' && !next.punctuationBefore)
      return (
        !thisGraph.test(next.text) &&
        !words
          .slice(0, at)
          .some(
            ({ identity, kind: own }) =>
              identity === next.identity || own === 'name' || (text !== 'this' && own === 'noun' && at > 6),
          )
      );
    if (at > firstNoun || kind === 'number') return false;
    // "Those students who…" and "which one of the lakes" say what they mean.
    if (
      /^(those|ones?)$/.test(text) &&
      next &&
      !next.punctuationBefore &&
      (next.inSchema === 'type' || next.text === 'of')
    )
      return /^(of|among)$/.test(words[at - 1]?.text ?? '');
    return pronouns.test(text) || (text === 'it' && !hasName) || (text === 'that' && !next);
  };
  return words.find(points) ?? null;
}
