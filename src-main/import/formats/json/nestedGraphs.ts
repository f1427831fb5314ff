import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { type GraphFileWriter, writeGraphFile } from '../graphFile/GraphFileWriter.js';
import { scalarText } from '../scalarText.js';
import { shareOf } from '../table/Table.js';
import { idKeyOf, propertiesOf } from './JsonNodes.js';
import { isEdgeList, isNodeList } from './JsonShapes.js';
import { isObject, type JsonObject, splitJson, splitJsonSample } from './splitJson.js';

// Graphs with no list of edges: the nesting says what is linked.

type Neighbour = [id: string, attributes: JsonObject];

export function nestedGraphReader(file: OpenedFile): ((reading: Reading) => Promise<void>) | null {
  const read = isTree(file) ? readTree : isAdjacencyMap(file) ? readAdjacencyMap : null;
  return read && ((reading) => writeGraphFile(reading, (writer) => read(file, reading, writer)));
}

/** As NetworkX's `tree_data` and D3's hierarchies are. */
function isTree(file: OpenedFile): boolean {
  const lists = new Set<string | null>();
  splitJsonSample(file, {
    descends(path, isArray) {
      if (path.length === 1 && isArray) lists.add(path[0]!);
      return path.length === 0;
    },
    record() {},
  });
  return lists.has('children') && /"children"\s*:\s*\[\s*\{/.test(file.sample) && ![...lists].some(isNodeList);
}

async function readTree(file: OpenedFile, reading: Reading, writer: GraphFileWriter): Promise<void> {
  let unnamed = 0;
  function write(node: JsonObject, parent: string | null, line: number): void {
    const { id: given, children, ...members } = node;
    // Branches may repeat a name, so a node with no id is known by its number.
    const id = scalarText(given) || `${reading.name}#${++unnamed}`;
    const name = scalarText(node[idKeyOf(node, true) ?? '']);
    writer.addNode(id, name || String(unnamed), propertiesOf(Object.entries(members)), []);
    reading.statements++;
    if (parent !== null) writer.addEdge(reading.draft.entity(parent), reading.draft.entity(id), { type: 'child' });
    for (const child of Array.isArray(children) ? children : [])
      write(isObject(child) ? child : { name: child }, id, line);
  }
  await splitJson(file, reading, {
    descends: () => false,
    record: (root, _, line) => isObject(root) && write(root, null, line),
  });
}

/** A node's entry in `to_dict_of_lists` or `to_dict_of_dicts`; null if it is neither. */
function neighboursOf(entry: unknown): Neighbour[] | null {
  if (Array.isArray(entry))
    return entry.every((id) => scalarText(id) !== '') ? entry.map((id) => [scalarText(id), {}]) : null;
  if (!isObject(entry)) return null;
  return Object.entries(entry).flatMap(([id, edge]): Neighbour[] => {
    if (!isObject(edge)) return [[id, { weight: edge }]];
    // A multigraph has one more level, for the keys of parallel edges.
    const parallel = Object.values(edge);
    return (parallel.length > 0 && parallel.every(isObject) ? parallel : [edge]).map((attributes) => [id, attributes]);
  });
}

export function isAdjacencyMap(file: OpenedFile): boolean {
  const entries = new Map<string | null | undefined, Neighbour[] | null>();
  splitJsonSample(file, {
    descends: (path) => path.length === 0,
    record: (entry, [key]) => entries.set(key, neighboursOf(entry)),
  });
  if ([...entries].some(([key, list]) => !key || !list || isNodeList(key) || isEdgeList(key))) return false;
  const neighbours = [...entries.values()].flatMap((list) => list!.map(([id]) => id));
  return shareOf(neighbours, (id) => entries.has(id)) >= (file.sampleIsWhole ? 0.5 : 0.05);
}

async function readAdjacencyMap(file: OpenedFile, reading: Reading, writer: GraphFileWriter): Promise<void> {
  await splitJson(file, reading, {
    descends: (path) => path.length === 0,
    record(entry, [id], line) {
      const neighbours = neighboursOf(entry);
      if (!neighbours) return reading.skip(line, "expected a node's neighbours");
      writer.node(line, id ?? '', []);
      for (const [neighbour, attributes] of neighbours)
        writer.edge(line, id ?? '', neighbour, { properties: Object.entries(attributes) });
    },
  });
}
