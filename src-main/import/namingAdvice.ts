import { NodeKind } from '../graph/Graph.js';
import type { GraphTables } from '../store/GraphTables.js';
import { stringAt } from '../store/stringColumn.js';
import { isFreebaseId, isOpaqueId } from '../text/meaning/readableName.js';

const sampleSize = 2000;

/** Warns when most entities have only ids, since a graph like that imports well and then cannot be asked. */
export function namingAdvice({ nodes }: GraphTables): string[] {
  const stride = Math.ceil(nodes.kinds.length / sampleSize);
  const unnamed: string[] = [];
  let things = 0;
  for (let node = 0; node < nodes.kinds.length; node += stride) {
    const name = stringAt(nodes.names, node) || stringAt(nodes.ids, node);
    const isThing =
      nodes.kinds[node] === NodeKind.entity || (nodes.kinds[node] === NodeKind.nameless && isFreebaseId(name));
    if (!isThing) continue;
    things++;
    if (!name.includes(' ') && isOpaqueId(name)) unnamed.push(name);
  }
  if (unnamed.length < 10 || unnamed.length < 0.6 * things) return [];
  return [
    `Most entities have only an id, such as ${unnamed[0]}. To ask about them by name, add a file of their labels to this graph.`,
  ];
}
