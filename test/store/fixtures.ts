import fc from 'fast-check';
import { onTestFinished } from 'vitest';
import { type Graph, isInverse, relationOf } from '../../src-main/graph/Graph.js';
import type { GraphLibrary, ImportOptions } from '../../src-main/store/GraphLibrary.js';
import type { GraphTables } from '../../src-main/store/GraphTables.js';
import { openGraph } from '../../src-main/store/openGraph.js';
import { stringsOf } from '../../src-main/store/stringColumn.js';
import { writeGraph } from '../../src-main/store/writeGraph.js';

const troublesome = [
  '"',
  '""',
  "'",
  '\\',
  ',',
  '\t',
  '\n',
  '\r',
  '\r\n',
  '\0',
  ' ',
  'NULL',
  '[',
  ']',
  '\uFEFF',
  '😀',
  'é',
  '中',
];

export const hostileText = fc
  .array(fc.oneof(fc.constantFrom(...troublesome), fc.string({ unit: 'grapheme', maxLength: 3 })), { maxLength: 5 })
  .map((parts) => parts.join(''));

export function store(
  library: GraphLibrary,
  name: string,
  tables: GraphTables,
  mode: ImportOptions['mode'] = 'replace',
) {
  return library.importGraph(name, { mode }, (folder) => writeGraph(folder, tables));
}

/** Opens a graph until the running test ends. */
export async function open(library: GraphLibrary, name: string, memoryBudgetBytes = Infinity) {
  const graph = await openGraph(library, await library.get(name), { memoryBudgetBytes });
  onTestFinished(() => graph.close());
  return graph;
}

/** Tables as plain values that compare equal whatever the order of their triples. */
export function plain({ nodes, triples, relations, files }: GraphTables) {
  const { kinds, ...texts } = nodes;
  return {
    kinds: [...kinds],
    texts: Object.fromEntries(Object.entries(texts).map(([field, column]) => [field, stringsOf(column)])),
    triples: Array.from(triples.heads, (head, row) =>
      [head, triples.relations[row], triples.tails[row], triples.files[row]].join(),
    ).sort(),
    relations,
    files,
  };
}

export function triplesOf(graph: Pick<Graph, 'nodeCount' | 'offsets' | 'steps' | 'targets' | 'id' | 'relations'>) {
  const triples: string[] = [];
  for (let node = 0; node < graph.nodeCount; node++) {
    for (let edge = graph.offsets[node]; edge < graph.offsets[node + 1]; edge++) {
      if (isInverse(graph.steps[edge])) continue;
      triples.push(
        `${graph.id(node)} ${graph.relations[relationOf(graph.steps[edge])].id} ${graph.id(graph.targets[edge])}`,
      );
    }
  }
  return triples.sort();
}
