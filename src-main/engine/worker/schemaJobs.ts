import { FragError } from '../../api/FragError.js';
import type { Term } from '../../api/schema.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { typesOf } from '../../schema/typesOf.js';

export async function typesOfEntities(source: GraphSource, ids: string[]): Promise<string[][]> {
  const schema = await source.schema();
  const { graph } = await source.neighbourhood(ids, 1, { fanOut: 8, maxEdges: 200_000 });
  return ids.map((id) => graph.find(id)).map((node) => (node < 0 ? [] : typesOf(graph, schema, node)));
}

/** Refuses a term whose subject the graph does not have. */
export async function checkTerm(source: GraphSource, term: Term): Promise<void> {
  const { types, properties } = await source.schema();
  const missing = (what: string, id: string): FragError =>
    new FragError('not-found', `The graph has no ${what} with the id "${id}". The schema lists those that it has.`);
  if ('type' in term && !types.some(({ id }) => id === term.type)) throw missing('type', term.type);
  if (term.kind === 'property' && !properties.some(({ relation }) => relation === term.relation))
    throw missing('property', term.relation);
}
