import type { ParsedInput } from '../../api/contract.js';
import type { FactGroup, Neighbour } from '../../api/explore.js';
import { foldText } from '../../text/tokenize.js';
import type { ExplorableSource } from './openSource.js';

/** How many of a hub's neighbours are read, to be filtered or sorted. */
const mostSifted = { local: 200_000, remote: 1000 };
const collator = new Intl.Collator('en', { numeric: true });
const orders = {
  name: (a: Neighbour, b: Neighbour): number => collator.compare(a.name, b.name),
  degree: (a: Neighbour, b: Neighbour): number => b.degree - a.degree,
};

export async function siftNeighbours(
  source: ExplorableSource,
  { entity, step, offset, limit, search, order }: Omit<ParsedInput<'entities.neighbours'>, 'graph'>,
): Promise<FactGroup> {
  const words = foldText(search).split(/\s+/).filter(Boolean);
  if (words.length === 0 && !order) return source.explorer.neighbours(entity, step, offset, limit);

  const all = await source.explorer.neighbours(entity, step, 0, mostSifted['during' in source ? 'remote' : 'local']);
  const kept = all.neighbours.filter(({ name }) => words.every((word) => foldText(name).includes(word)));
  if (order) kept.sort(orders[order]);
  const sifted = all.neighbours.length < all.total ? all.neighbours.length : undefined;
  return { step: all.step, total: kept.length, neighbours: kept.slice(offset, offset + limit), sifted };
}
