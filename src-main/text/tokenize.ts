export interface Token {
  /** Lower case, without accents. */
  text: string;
  /** UTF-16 offsets into the original text. */
  start: number;
  end: number;
}

// Scripts written without spaces give one token a character, so that any run of them can be a name.
const unspaced = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const tokenPattern = new RegExp(
  String.raw`[${unspaced}]\p{M}*|(?:(?![${unspaced}])[\p{L}\p{N}]\p{M}*)+|\p{Extended_Pictographic}`,
  'gu',
);
const asciiToken = /[a-z0-9]+/g;
const nonAscii = /[\u0080-\uffff]/;

// Letters that Unicode does not decompose, as people type them without the key.
const plainLetters: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};

export function foldText(text: string): string {
  if (!nonAscii.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøđðłþıς]/g, (letter) => plainLetters[letter] ?? letter);
}

/** Splits at everything but letters and digits, so underscores, hyphens and the apostrophe of a possessive all part words. */
export function tokenize(text: string): Token[] {
  const isAscii = !nonAscii.test(text);
  const [pattern, searched] = isAscii ? [asciiToken, text.toLowerCase()] : [tokenPattern, text];
  const tokens: Token[] = [];
  for (let match; (match = pattern.exec(searched));)
    tokens.push({ text: isAscii ? match[0] : foldText(match[0]), start: match.index, end: pattern.lastIndex });
  return tokens;
}

/** Past the first token, where any word may have a capital. */
export function hasCapital(text: string, token: Token): boolean {
  return token.start > 0 && token.text !== 'i' && /\p{Lu}/u.test(text[token.start]!);
}

export function hasAnyCapital(text: string, tokens: Token[]): boolean {
  return tokens.some((token) => hasCapital(text, token));
}

export function wordsOf(text: string): string[] {
  if (!nonAscii.test(text)) return text.toLowerCase().match(asciiToken) ?? [];
  return tokenize(text).map((token) => token.text);
}

/** The form in which names are compared. */
export function nameKey(name: string): string {
  return wordsOf(name).join(' ');
}

/** The words of an identifier such as `subClassOf` or `film.film.directed_by`. */
export function identifierWords(identifier: string): string[] {
  return wordsOf(identifier.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2'));
}
