import { singularOf } from '../../schema/relationPhrase.js';
import { isPastForm, isPluralForm, prepositions } from '../../text/english.js';
import { shareAs } from '../../text/wordnet/sensesOf.js';

const irregularPlurals = new Map(
  Object.entries({
    person: 'people',
    man: 'men',
    woman: 'women',
    child: 'children',
    series: 'series',
    species: 'species',
    staff: 'staff',
    aircraft: 'aircraft',
    data: 'data',
    information: 'information',
    equipment: 'equipment',
  }),
);

/** Changes the word that a noun phrase is about: "place" in "place of birth". */
function withHead(phrase: string, change: (word: string) => string): string {
  const words = phrase.split(' ');
  const complement = words.findIndex(
    (word, at) =>
      at > 0 && (prepositions.has(word) || word === 'that' || (at === words.length - 1 && isPastForm(word))),
  );
  const head = (complement < 0 ? words.length : complement) - 1;
  return /^\p{sc=Latin}{2,}$/u.test(words[head]!) ? words.with(head, change(words[head]!)).join(' ') : phrase;
}

/** "Built" and "built by" have no noun that could take a plural. */
export function isParticiplePhrase(phrase: string): boolean {
  const [first = '', ...rest] = phrase.split(' ');
  return isPastForm(first) && shareAs(first, 'noun') < 0.3 && rest.every((word) => prepositions.has(word));
}

export function plural(phrase: string): string {
  if (phrase.includes(' or ')) return phrase.split(' or ').map(plural).join(' or ');
  if (isParticiplePhrase(phrase)) return `“${phrase}” values`;
  return withHead(phrase, (word) => {
    if (irregularPlurals.has(word) || isPluralForm(word)) return irregularPlurals.get(word) ?? word;
    if (word.endsWith('sis')) return `${word.slice(0, -2)}es`;
    return withS(word);
  });
}

export function singular(phrase: string): string {
  return withHead(phrase, singularOf);
}

function withS(word: string): string {
  return /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : /(s|x|z|ch|sh)$/.test(word) ? `${word}es` : `${word}s`;
}

/** A verb in the present tense, made to agree with its subject. */
export function agreeing(verb: string, many: boolean): string {
  if (verb === 'has' || verb === 'have') return many ? 'have' : 'has';
  if (!/[^su]s$/.test(verb)) return many ? verb : withS(verb);
  return many ? verb.replace(/(?<=[^aeiou]{2})ies$/, 'y').replace(/(?<=ss|x|ch|sh|o)es$|(?<!s)s$/, '') : verb;
}

export function withArticle(phrase: string): string {
  if (singular(phrase) !== phrase) return phrase;
  return `${/^(?!uni|us[ae]|eu|one)[aeiou]/i.test(phrase) ? 'an' : 'a'} ${phrase}`;
}

export function ordinal(number: number): string {
  const ending = number % 100 >= 11 && number % 100 <= 13 ? 'th' : (['th', 'st', 'nd', 'rd'][number % 10] ?? 'th');
  return `${number}${ending}`;
}

const mostListed = 8;

/** "A, B and C", or the first few of `total` and how many more there are. */
export function listText(items: readonly string[], total = items.length, conjunction = 'and'): string {
  const shown = items.slice(0, mostListed);
  if (total > shown.length) return `${shown.join(', ')} ${conjunction} ${numberText(total - shown.length)} more`;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

const usualNumbers = new Intl.NumberFormat('en', { maximumFractionDigits: 4 });
const smallNumbers = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 });

export function numberText(number: number): string {
  return (Math.abs(number) < 1 ? smallNumbers : usualNumbers).format(number);
}
