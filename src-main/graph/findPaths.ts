import type { CallOutput, ParsedInput } from '../api/contract.js';
import { FragError } from '../api/FragError.js';
import { connectEntities } from './connectEntities.js';
import { pathDescriber } from './describePath.js';
import type { Cancellation, FetchBounds, GraphSource } from './GraphSource.js';
import { searchedSteps } from './walkEdges.js';

const bounds: FetchBounds = { fanOut: 500, maxEdges: 200_000 };

async function requireId(source: GraphSource, idOrName: string): Promise<string> {
  const [entity] = await source.resolve(idOrName);
  if (!entity) throw new FragError('not-found', `This graph has no entity "${idOrName}".`);
  return entity.id;
}

export async function findPaths(
  source: GraphSource,
  { from, to, maxHops, limit, without }: Omit<ParsedInput<'entities.paths'>, 'graph'>,
  cancellation: Cancellation,
): Promise<CallOutput<'entities.paths'>> {
  const ends = [await requireId(source, from), await requireId(source, to)] as const;
  // Each edge of a path lies within half its length of one end.
  const { graph, cutBy } = await source.neighbourhood([...ends], Math.ceil(maxHops / 2), bounds);
  const [start, end] = [graph.find(ends[0]), graph.find(ends[1])];
  if (start < 0 || end < 0) return { paths: [], cut: cutBy !== null };
  const searched = searchedSteps(
    graph.relations.map((relation) => (without.includes(relation.id) ? { ...relation, searched: false } : relation)),
  );
  const { paths, cut } = connectEntities(graph, start, end, { maxHops, limit, searched, cancellation });
  return { paths: paths.map(pathDescriber(graph)), cut: cut || cutBy !== null };
}
