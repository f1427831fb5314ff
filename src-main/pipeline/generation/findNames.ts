import { nameKey, wordsOf } from '../../text/tokenize.js';
import { promptText } from './promptText.js';

export interface Quote {
  text: string;
  start: number;
  end: number;
}

export function plainQuotes(output: string): string {
  return output.replace(/[“”]/g, '"').trimStart();
}

export function quotesIn(output: string): Quote[] {
  return Array.from(output.matchAll(/"([^"]*)"/g), (match) => ({
    text: match[1]!,
    start: match.index,
    end: match.index + match[0].length,
  }));
}

/** The items with this label. A model with no grammar may change its case, accents or punctuation. */
export function withLabel<Item extends { label: string }>(items: Item[], written: string): Item[] {
  const exact = items.filter(({ label }) => label === written);
  // Punctuation is part of a number: 1.5 is not -15 or 1-5.
  const loosely = (text: string): string =>
    /\p{L}/u.test(text) ? nameKey(text) : promptText(text).replace(/[.,]$/, '');
  const key = loosely(written);
  return exact.length > 0 || !key ? exact : items.filter(({ label }) => loosely(label) === key);
}

/** The items whose labels stand in text that has no quotes, in the order that it names them. */
export function namedIn<Item extends { label: string }>(items: Item[], text: string): Item[] {
  let words = ` ${wordsOf(text).join(' ')} `;
  const found: { item: Item; at: number }[] = [];
  for (const item of items.toSorted((a, b) => b.label.length - a.label.length)) {
    const key = nameKey(item.label);
    const at = key ? words.indexOf(` ${key} `) : -1;
    if (at < 0) continue;
    found.push({ item, at });
    // A shorter name inside this one was not named.
    words = words.replaceAll(` ${key} `, ` ${'_'.repeat(key.length)} `);
  }
  return found.sort((a, b) => a.at - b.at).map(({ item }) => item);
}
