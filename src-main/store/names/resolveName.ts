import { nameKey, wordsOf } from '../../text/tokenize.js';
import type { NodeTable } from '../NodeTable.js';
import { firstValues, rangeOf } from './Postings.js';
import { keyOfText } from './textKeys.js';

const mostNamesakes = 100;

/** The node with this id, else those with this name or alias, best connected first. */
export function resolveName(nodes: NodeTable, idOrName: string): number[] {
  const byId = nodes.find(idOrName);
  if (byId >= 0) return [byId];
  const words = wordsOf(idOrName);
  const key = words.join(' ');
  const { names } = nodes.index;
  const ranks = firstValues(names, rangeOf(names, keyOfText(words.join(''))), mostNamesakes);
  return Array.from(ranks, (rank) => nodes.nodeAtRank(rank)).filter((node) =>
    nodes.allNames(node).some((name) => nameKey(name) === key),
  );
}
