import type { SchemaType } from '../../api/schema.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { typesOf } from '../../schema/typesOf.js';

/** Enough of each relation to tell a type by. A graph in memory is not copied, whatever these are. */
const bounds = { fanOut: 8, maxEdges: 200_000 };

/** Each entity's types, the narrowest first. */
export async function typesOfEntities(source: GraphSource, ids: string[]): Promise<SchemaType[][]> {
  if (ids.length === 0) return [];
  const schema = await source.schema();
  const byId = new Map(schema.types.map((type) => [type.id, type]));
  const { graph } = await source.neighbourhood(ids, 1, bounds);
  return ids.map((id) => {
    const node = graph.find(id);
    return node < 0 ? [] : typesOf(graph, schema, node).map((type) => byId.get(type)!);
  });
}
