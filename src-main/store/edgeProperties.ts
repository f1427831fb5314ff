import type { EdgeProperties } from '../api/explore.js';
import { endRelation, parseEndRelation } from '../graph/edgeNodes.js';
import { isInverse, type Relation, relationOf, stepOf } from '../graph/Graph.js';
import type { NodeTable } from './NodeTable.js';

const mostEdges = 20;
const mostValues = 20;

/** Reads the properties of the edges of one relation between two nodes. Null if its edges have none. */
export function edgePropertyReader(
  nodes: NodeTable,
  relations: readonly Relation[],
  relation: number,
): ((head: number, tail: number) => EdgeProperties[]) | null {
  const [from, to] = (['from', 'to'] as const).map((end) => {
    const wanted = endRelation(relations[relation]!.id, end);
    return relations.findIndex(({ id }) => id === wanted);
  }) as [number, number];
  if (from < 0 || to < 0) return null;

  const propertiesOf = (edge: number): EdgeProperties =>
    nodes
      .edgeGroups(edge, null)
      .filter(({ step }) => !isInverse(step) && parseEndRelation(relations[relationOf(step)]!.id) === null)
      .map(({ step, start, end }) => ({
        name: relations[relationOf(step)]!.name,
        values: Array.from(nodes.targets(start, Math.min(end, start + mostValues)), (value) => nodes.name(value)),
      }));

  return (head, tail) => {
    const [leaving] = nodes.edgeGroups(head, stepOf(from, true));
    const [arriving] = nodes.edgeGroups(tail, stepOf(to, true));
    if (!leaving || !arriving) return [];
    return nodes
      .sharedTargets(leaving, arriving, mostEdges)
      .map(propertiesOf)
      .filter((properties) => properties.length > 0);
  };
}
