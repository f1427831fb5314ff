import { prepositions } from '../../text/english.js';
import { memoize } from '../../text/memoize.js';
import { identifierWords } from '../../text/tokenize.js';

const keyWords = new Set('id key code no num nr nbr number ref fk pk uuid guid identifier'.split(' '));
const irregularPlurals: Record<string, string> = { people: 'person', children: 'child', men: 'man', women: 'woman' };
/** What database designers put before a table's name to say what kind of table it is. */
const tablePrefix = /^(tbl|tb|t|ref|dim|fact|lkp|lu|stg|raw|dbo|public) (?=.)/;

/** What they put after it, which says nothing of what the rows are. */
const tableSuffix = / (header|master|info|profile|list|data|table|tbl|dim|lookup)$/;

/** The words of a column's or table's name, in a form that is the same for singular and plural. */
export const headerWords = memoize(10_000, (header: string): readonly string[] =>
  identifierWords(header.replace(/#$/, ' no')).map((word) =>
    (Object.hasOwn(irregularPlurals, word) ? irregularPlurals[word]! : word)
      .replace(/(?<=..)ies?$/, 'y')
      .replace(/(?<=ss|x|ch|sh|.[^aeiou]us)es$|(?<=.[^su])s$/, ''),
  ),
);

/** What a table's rows are, as one word: "orderline" for `tbl_Order_Lines`. */
function subjectOfTable(name: string): string {
  return headerWords(name).join(' ').replace(tablePrefix, '').replace(tableSuffix, '').replaceAll(' ', '');
}

/** `club_id_1` and `player2` are a club and a player. */
function unnumbered(header: string): readonly string[] {
  return headerWords(header.replace(/(?<=\p{L}{2})[_ ]?\d\d?(?=$|[_ ]?id$)/iu, ''));
}

/** A header that ends in a word such as "id" or "code". */
export function isKeyHeader(header: string): boolean {
  const last = unnumbered(header).at(-1) ?? '';
  return keyWords.has(last) || last.endsWith('id');
}

/** The words of a header without its "id" or "name": "home team" for `HomeTeamID`, and none for `id`. */
export function subjectWords(header: string): readonly string[] {
  const words = unnumbered(header);
  const isIdle = (word: string): boolean => keyWords.has(word) || word === 'name';
  const last = words.findLastIndex((word) => !isIdle(word));
  return words.slice(words[0] === 'id' || words[0] === 'fk' ? 1 : 0, last + 1);
}

/** How well a header names a table's rows: 1 in full, less where it adds a role or shortens the word, else 0. */
export function namesTable(header: string, tableName: string): number {
  const subject = subjectOfTable(tableName);
  const words = subjectWords(header);
  const joined = words.join('');
  if (joined === '' || subject === '') return 0;
  const bare = joined.replace(/(?<=.)(id|no|num|key|code|name)$/, '');
  if ([joined, bare, headerWords(header).join('')].includes(subject)) return 1;
  if (words.some((_, start) => words.slice(start).join('') === subject)) return 0.8;
  // The member in charge is a member.
  if (words.some((word, end) => prepositions.has(word) && words.slice(0, end).join('') === subject)) return 0.8;
  if (subject.length > 3 && bare.endsWith(subject)) return 0.7;
  const tableWords = headerWords(tableName);
  if (tableWords.some((_, start) => tableWords.slice(start).join('') === bare)) return 0.6;
  if (words.length === 1 && tableWords.length === 1 && isShortFor(bare, subject)) return 0.5;
  return tableWords.some((word) => words.includes(word) || word === bare) ? 0.3 : 0;
}

/** "dept" for department, "stu" for student. */
function isShortFor(short: string, word: string): boolean {
  if (short[0] !== word[0] || short.length >= word.length || short.length > 5) return false;
  let at = 0;
  for (const letter of word) if (letter === short[at]) at++;
  return at >= short.length;
}
