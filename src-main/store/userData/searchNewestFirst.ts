import { foldText } from '../../text/tokenize.js';

export interface PageRequest {
  offset: number;
  limit: number;
  search: string;
}

const foldedTexts = new WeakMap<object, string>();

/** A page of the items that hold every word of the search, whatever the case or accents. `items` run oldest first. */
export function searchNewestFirst<Item extends object>(
  items: readonly Item[],
  { offset, limit, search }: PageRequest,
  textOf: (item: Item) => string,
): { page: Item[]; total: number } {
  const words = foldText(search).split(/\s+/).filter(Boolean);
  const matches = (item: Item): boolean => {
    const text = foldedTexts.get(item) ?? foldText(textOf(item));
    foldedTexts.set(item, text);
    return words.every((word) => text.includes(word));
  };
  const found = words.length === 0 ? items : items.filter(matches);
  const end = Math.max(0, found.length - offset);
  return { page: found.slice(Math.max(0, end - limit), end).reverse(), total: found.length };
}
