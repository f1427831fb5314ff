import { FragError } from '../../../api/FragError.js';
import { asSentence, describeProblem } from '../../ImportLog.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { type Format, type Part, Stage } from '../Format.js';
import { edgeColumns } from '../table/edgeColumns.js';
import { describeTable, tablePart } from '../table/tablePart.js';
import { columnarTable, isColumnar } from './columnarTable.js';
import { JsonGraphWriter } from './JsonGraphWriter.js';
import { isEdgePlan, isNodeList, JsonShapes, wrapperKeys } from './JsonShapes.js';
import type { JsonPath } from './JsonSplitter.js';
import { isLabelMap, readLabelMap } from './labelMap.js';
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
      graphListener(root, (value, key) => records.push({ value, key })),
    );
    const shapes = new JsonShapes(file.name, records.length > 0 ? records : [{ value: root, key: null }], options);
    const plan = shapes.firstPlan;
    const isEdge = plan !== null && isEdgePlan(plan);

    const part: Omit<Part, 'stage' | 'read'> = { name: file.name, format: 'json', table: null };
    if (options.format === 'labels' || (!isEdge && isLabelMap(file))) {
      return [{ ...part, format: 'labels', stage: Stage.labels, read: (reading) => readLabelMap(file, reading) }];
    }
    const chosenWrongly = options.columns !== undefined && !isEdge ? plan?.problem : undefined;
    return [
      {
        ...part,
        stage: isEdge ? Stage.facts : Stage.nodes,
        table: plan && describeTable(isEdge ? plan : { ...plan, edges: edgeColumns([]) }, null),
        problem: chosenWrongly,
        read: (reading) => readGraph(file, reading, shapes),
      },
    ];
  },
};

/** Streams the lists of a document. The plain members of its top object are gathered in `root`. */
function graphListener(
  root: JsonObject,
  onRecord: (value: unknown, key: string | null, line: number) => void,
): RecordListener {
  let members = 0;
  return {
    descends(path, isArray) {
      const key = path.at(-1);
      if (key === undefined) return true;
      if (key === null || isNodeList(path.at(-2) ?? null)) return false;
      return isArray || wrapperKeys.includes(key) || isNodeList(key);
    },
    record(value, path: JsonPath, line) {
      const key = path.at(-1) ?? null;
      const parent = path.at(-2) ?? null;
      if (key === null) onRecord(value, parent, line);
      else if (isNodeList(parent) && isObject(value)) onRecord({ id: key, ...value }, parent, line);
      else if (path.length === 1 && key !== '__proto__' && members++ < mostRootMembers) root[key] = value;
    },
  };
}

async function readGraph(file: OpenedFile, reading: Reading, shapes: JsonShapes): Promise<void> {
  const writer = new JsonGraphWriter(reading, shapes);
  const root: JsonObject = {};
  // Lists that hold nothing of a graph, such as a tool's styles, are passed over; a stray record among good ones is not.
  const graphLists = new Set<string | null>();
  await splitJson(
    file,
    reading,
    graphListener(root, (value, key, line) => {
      if (writer.write(value, key, line)) graphLists.add(key);
      else if (graphLists.has(key)) reading.skip(line, 'the record is neither a triple, a node nor an edge');
    }),
  );
  if (graphLists.size === 0 && isEdgePlan(shapes.planFor(root))) writer.write(root, null, 1);
}
