const pieces = /[A-Z]?[a-z]+|[A-Z]+| +(?=[A-Za-z'(])|[^]/gu;

/**
 * More tokens than common tokenizers make of a text. Some give each digit a token, and each byte of a script that they
 * do not know, so a count of characters would not do.
 */
export function estimateTokens(text: string): number {
  let tokens = 0;
  for (const [piece] of text.matchAll(pieces)) {
    if (/^[A-Z]?[a-z]/.test(piece)) tokens += Math.ceil(piece.length / (readsAsWord(piece) ? 5 : 1.5));
    else if (/^[A-Z]/.test(piece)) tokens += Math.ceil(piece.length / 1.5);
    else if (piece !== ' ') tokens += Buffer.byteLength(piece);
  }
  return tokens;
}

function readsAsWord(letters: string): boolean {
  return letters.length <= 14 && !/[^aeiouy]{4}/i.test(letters);
}

/** The first of the lines that fit in so many tokens, passing over any that is too long. */
export function linesWithin<Item>(tokens: number, items: readonly Item[], textOf: (item: Item) => string): Item[] {
  let left = tokens;
  return items.filter((item) => {
    const cost = estimateTokens(textOf(item)) + 1;
    if (cost <= left) left -= cost;
    else return false;
    return true;
  });
}
