import type { Label } from '../../api/learning.js';
import type { Alias } from '../../learning/AdaptedModel.js';
import { memoizeFor } from '../../text/memoize.js';
import { nameKey } from '../../text/tokenize.js';

/** The words that people said stand for an entity, oldest first. */
export const aliasesOf = memoizeFor((labels: readonly Label[]): Alias[] =>
  labels
    .filter(({ source }) => source === 'person')
    .flatMap(({ topics = [] }) => topics)
    .map(({ id, mention = '' }) => ({ mention: nameKey(mention), entity: id }))
    .filter(({ mention }) => mention !== ''),
);
