import type { GraphSource } from '../../src-main/graph/GraphSource.js';

/** The graph as it would be understood if it lacked one relation: what was a fair question then has no answer. */
export async function withoutRelation(source: GraphSource, hidden: string): Promise<GraphSource> {
  const whole = await source.schema();
  const schema = { ...whole, properties: whole.properties.filter(({ relation }) => relation !== hidden) };
  return Object.assign(Object.create(source) as GraphSource, { schema: async () => schema });
}
