import type { Graph } from '../../graph/Graph.js';
import { NodeTable } from '../NodeTable.js';
import type { Snapshot } from './Snapshot.js';

/** A snapshot as a whole graph. If its columns are on disk, the edges are read into memory and the names stay there. */
export function graphOf({ columns, contents }: Snapshot): Graph {
  const { offsets, steps, targets, kinds } = columns;
  const nodes = new NodeTable(columns);
  return {
    nodeCount: kinds.length,
    offsets: offsets.subarray(0, offsets.length),
    steps: steps.subarray(0, steps.length),
    targets: targets.subarray(0, targets.length),
    kinds: kinds.subarray(0, kinds.length),
    relations: contents.relations,
    id: (node) => nodes.id(node),
    name: (node) => nodes.name(node),
    aliases: (node) => nodes.aliases(node),
    find: (id) => nodes.find(id),
  };
}
