import { spacedWords } from '../../text/meaning/relationName.js';
import { memoize } from '../../text/memoize.js';

/** A column's relation is its header, unless that would pass for the relation that gives things their types. */
export const columnRelationId = memoize(10_000, (header: string): string =>
  /^(types?|is ?a|instance of|subclass of)$/i.test(spacedWords(header))
    ? `urn:frag:column:${encodeURIComponent(header)}`
    : header,
);
