import type { Relation } from '../../graph/Graph.js';
import { memoizeFor } from '../../text/memoize.js';

const mutual =
  /^(is )?(related|connected|linked|adjacent|similar|married|next) to$|^(interacts|collaborates|co.?occurs|friends?|shares border) with$/i;

/** Whether a relation's name makes it hold both ways, though a graph may state each fact only once. */
export const isSymmetric = memoizeFor((relation: Relation): boolean => mutual.test(relation.name));
