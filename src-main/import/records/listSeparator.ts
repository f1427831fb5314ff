import { isPluralForm } from '../../text/english.js';
import { identifierWords } from '../../text/tokenize.js';
import { type Column, partsOf } from './Column.js';

const separators = ['|', ';', ','];
const sampleSize = 1000;
const longestItem = 60;
/** Their parts come again and in any number, but are one thing. */
const wholeTexts =
  /(address|location|place|street|name|title|description|comment|note|remark|text|summary|agent)(e?s)?$/;

/** What parts the items, if a column's cells are lists such as "Comedy|Drama". "Ash, Jon" and "Paris, Texas" are none. */
export function listSeparator(column: Column): string | null {
  const header = identifierWords(column.name).at(-1) ?? '';
  if (column.holdsLists || column.type.type !== 'text' || wholeTexts.test(header)) return null;
  const cells = column.sample(sampleSize);
  const separator = separators.find((one) => cells.filter((cell) => cell.includes(one)).length * 20 >= cells.length);
  if (separator === undefined) return null;
  const lists = cells.map((cell) => partsOf(cell, separator));
  const items = lists.flat();
  if (items.filter((item) => item.length > longestItem).length * 50 > items.length) return null;
  if (lists.filter((list) => new Set(list).size < list.length).length * 10 > lists.length) return null;

  // A surname or a state keeps its place in the cell, and an item of a list does not.
  const firsts = new Set(lists.map(([first]) => first));
  const later = lists.flatMap((list) => list.slice(1));
  const movingShare = later.filter((item) => firsts.has(item)).length / later.length;
  const lengths = new Set(lists.map((list) => list.length));
  if (separator === '|') return lengths.size > 1 || movingShare > 0 ? separator : null;
  if (lengths.size === 1) return null;
  return movingShare >= 0.3 || (isPluralForm(header) && new Set(items).size < items.length) ? separator : null;
}
