import { FragError } from '../../../api/FragError.js';
import { asSentence, describeProblem, excerpt } from '../../ImportLog.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { type Format, type Part, Stage } from '../Format.js';
import { writeGraphFile } from '../graphFile/GraphFileWriter.js';
import { edgeColumns } from '../table/edgeColumns.js';
import { describeTable, tablePart } from '../table/tablePart.js';
import { columnarTable, isColumnar } from './columnarTable.js';
import { JsonGraphWriter } from './JsonGraphWriter.js';
import { isEdgeList, isEdgePlan, isNodeList, JsonShapes, wrapperKeys } from './JsonShapes.js';
import type { JsonPath } from './JsonSplitter.js';
import { jsonTables } from './jsonTables.js';
import { isLabelMap, readLabelMap } from './labelMap.js';
import { nestedGraphReader } from './nestedGraphs.js';
import { isJson, isObject, type JsonObject, type RecordListener, splitJson, splitJsonSample } from './splitJson.js';

const mostRootMembers = 100;

export const json: Format = {
  id: 'json',
  name: 'JSON or JSON Lines',
  aliases: ['jsonl', 'ndjson'],
  matches: isJson,
  async open(file, context) {
    const options = context.optionsFor(file.name);
    if (isColumnar(file)) {
      const refuse = (line: number | null, reason: string): never => {
        throw new FragError('bad-file', describeProblem({ file: file.name, line, reason: asSentence(reason) }));
      };
      return [tablePart(await columnarTable(file, refuse), options)];
    }

    const records: { value: unknown; key: string | null }[] = [];
    const root: JsonObject = {};
    splitJsonSample(
      file,
      graphListener((value, key) => records.push({ value, key }), gatherInto(root)),
    );
    const shapes = new JsonShapes(file.name, records.length > 0 ? records : [{ value: root, key: null }], options);
    const plan = shapes.firstPlan;
    const isEdge = plan !== null && isEdgePlan(plan);

    const part: Omit<Part, 'stage' | 'read'> = { name: file.name, format: 'json', table: null };
    const readNested = isEdge || options.format === 'labels' ? null : nestedGraphReader(file);
    if (readNested) return [{ ...part, stage: Stage.facts, read: readNested }];
    if (options.format === 'labels' || (!isEdge && isLabelMap(file))) {
      return [{ ...part, format: 'labels', stage: Stage.labels, read: (reading) => readLabelMap(file, reading) }];
    }
    const tables = await jsonTables(file, shapes, options.format === 'records');
    if (tables) return tables.map((table) => tablePart(table, { ...options, ...context.optionsFor(table.name) }));
    const chosenWrongly = options.columns !== undefined && !isEdge ? plan?.problem : undefined;
    return [
      {
        ...part,
        stage: isEdge ? Stage.facts : Stage.nodes,
        table: plan && describeTable(isEdge ? plan : { ...plan, edges: edgeColumns([]) }, null),
        problem: chosenWrongly,
        read: (reading) =>
          writeGraphFile(
            reading,
            (writer) => readGraph(file, reading, new JsonGraphWriter(reading, shapes, writer), shapes),
            { sharesIds: true },
          ),
      },
    ];
  },
};

/** Streams the lists of a document, and hands over the plain members of the objects around them. */
function graphListener(
  onRecord: (value: unknown, key: string | null, line: number) => void,
  onMember: (key: string, value: unknown, isTop: boolean) => void,
): RecordListener {
  return {
    descends(path, isArray) {
      const key = path.at(-1);
      if (key === undefined) return true;
      if (key === null || isNodeList(path.at(-2) ?? null)) return false;
      return isArray || wrapperKeys.includes(key) || isNodeList(key) || isEdgeList(key);
    },
    record(value, path: JsonPath, line) {
      const key = path.at(-1) ?? null;
      const parent = path.at(-2) ?? null;
      if (key === null) onRecord(value, parent, line);
      else if (isNodeList(parent) && isObject(value)) onRecord({ id: key, ...value }, parent, line);
      else if (isEdgeList(parent) && isObject(value)) onRecord(value, parent, line);
      else onMember(key, value, path.length === 1);
    },
  };
}

/** Gathers the first members of a document's top object, which may be one triple, or wrap the graph. */
function gatherInto(root: JsonObject): (key: string, value: unknown, isTop: boolean) => void {
  let members = 0;
  return (key, value, isTop) => {
    if (isTop && key !== '__proto__' && members++ < mostRootMembers) root[key] = value;
  };
}

async function readGraph(
  file: OpenedFile,
  reading: Reading,
  writer: JsonGraphWriter,
  shapes: JsonShapes,
): Promise<void> {
  const root: JsonObject = {};
  const gather = gatherInto(root);
  const graphLists = new Set<string | null>();
  const otherLists = new Set<string>();
  const listener = graphListener(
    (value, key, line) => {
      if (writer.write(value, key, line)) graphLists.add(key);
      // Lists that hold nothing of a graph, such as a tool's styles, are passed over; a stray record among good ones is not.
      else if (graphLists.has(key) || (isEdgeList(key) && isObject(value) && graphLists.size > 0))
        reading.skip(line, 'the record is neither a triple, a node nor an edge');
      else if (key !== null && isObject(value) && otherLists.size < mostRootMembers) otherLists.add(key);
    },
    (key, value, isTop) => {
      writer.note(key, value);
      gather(key, value, isTop);
    },
  );
  try {
    await splitJson(file, reading, listener);
    if (graphLists.size > 0) {
      const left = [...otherLists].filter((key) => !graphLists.has(key)).map(excerpt);
      if (left.length > 0)
        reading.warn(`these lists hold no nodes or edges, and were left out: ${left.slice(0, 8).join(', ')}`);
    } else if (isEdgePlan(shapes.planFor(root))) {
      writer.write(root, null, 1);
    } else {
      for (const member of Object.values(root)) if (shapes.holdsGraph(member)) writer.write(member, null, 1);
    }
  } finally {
    writer.end();
  }
}
