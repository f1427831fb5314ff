/** Words that cannot name a variable unless they are quoted. Labels and property names may be any word. */
export const reservedWords: ReadonlySet<string> = new Set(
  `all and any as asc ascending by call case collect contains count create delete desc descending detach distinct else
  end ends exists false foreach in is limit load match merge none not null offset optional or order remove return set
  single skip starts then true union unwind use when where with xor yield`.split(/\s+/),
);

export const plainName = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;

export function quoteName(name: string): string {
  if (plainName.test(name)) return name;
  // Neo4j undoes Unicode escapes before it looks for the closing backtick, so a backslash is escaped as well.
  return `\`${name.replaceAll('`', '``').replace(/\\(?=u)|[\p{Cc}\u2028\u2029]/gu, unicodeEscape)}\``;
}

const escapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

export function quoteString(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(
    /[\\\p{Cc}\u2028\u2029]/gu,
    (character) => escapes[character] ?? unicodeEscape(character),
  );
  return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
