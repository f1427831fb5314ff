export interface MarkedText {
  text: string;
  marked: boolean;
}

/** Splits a question around these words or phrases, wherever they stand whole. */
export function markWords(question: string, words: string[]): MarkedText[] {
  const patterns = words
    .filter((word) => word.trim())
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  if (patterns.length === 0) return [{ text: question, marked: false }];
  // Scripts without capitals may have no spaces between their words.
  const inWord = '[\\p{Cased}\\p{N}]';
  return question
    .split(new RegExp(`(?<!${inWord})(${patterns.join('|')})(?!${inWord})`, 'giu'))
    .map((text, index) => ({ text, marked: index % 2 === 1 }))
    .filter(({ text }) => text);
}

/** A question's different words, in any script. */
export function wordsIn(question: string): string[] {
  const segments = [...new Intl.Segmenter(undefined, { granularity: 'word' }).segment(question)];
  return [...new Set(segments.flatMap(({ segment, isWordLike }) => (isWordLike ? segment : [])))];
}
