import { deriveSchema } from '../../src-main/schema/deriveSchema.js';
import { typesOf } from '../../src-main/schema/typesOf.js';
import type { GraphTables } from '../../src-main/store/GraphTables.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { defaultRelationNames } from '../../src-main/text/meaning/relationName.js';
import { type TableExtras, tablesOf } from '../support/tablesOf.js';

/** A graph's schema, with ways to look its parts up by name. */
export function schemaOfTables(tables: GraphTables) {
  const { graph } = memorySource(tables);
  const schema = deriveSchema(graph);
  const nameOf = (id: string) => schema.types.find((type) => type.id === id)!.name;
  const type = (name: string) => schema.types.find((one) => one.name === name)!;
  return {
    graph,
    schema,
    type,
    counts: Object.fromEntries(schema.types.map(({ name, count }) => [name, count])),
    typesOf: (id: string) => typesOf(graph, schema, graph.find(id)).map(nameOf),
    property(owner: string, relation: string) {
      const found = schema.properties.find((one) => one.owner === type(owner).id && one.relation === relation);
      return found && { ...found, targets: found.targets.map(nameOf) };
    },
  };
}

/** Triples as `head | relation | tail`, one a line. */
export function schemaOf(text: string, extras: TableExtras = {}) {
  const rows = text.split('\n').flatMap((line) => (line.trim() ? [line.split('|').map((cell) => cell.trim())] : []));
  const names = Object.fromEntries([
    ...rows.map(([, relation]) => [relation, defaultRelationNames(relation!).name]),
    ...rows.flatMap((row) => row.filter((id) => id.startsWith('type:')).map((id) => [id, id.slice('type:'.length)])),
  ]);
  return schemaOfTables(tablesOf(rows, { ...extras, names: { ...names, ...extras.names } }));
}

export const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n');
export const typed = (value: string | number, type: string) => `"${value}"^^<http://www.w3.org/2001/XMLSchema#${type}>`;
