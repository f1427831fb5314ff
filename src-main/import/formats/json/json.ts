import type { OpenedFile } from '../../input/OpenedFile.js';
import { LabelRole, roleOfWords } from '../../meaning/labelRoleOf.js';
import type { Reading } from '../../Reading.js';
import { type Format, type Part, Stage } from '../Format.js';
import { LabelFileWriter } from '../LabelFileWriter.js';
import { scalarText } from '../scalarText.js';
import { describeTable } from '../table/tablePart.js';
import { JsonGraphWriter } from './JsonGraphWriter.js';
import { isNodeList, JsonShapes, wrapperKeys } from './JsonShapes.js';
import type { JsonPath } from './JsonSplitter.js';
import { isJson, isObject, type JsonObject, type RecordListener, splitJson, splitJsonSample } from './splitJson.js';

const mostRootMembers = 100;

export const json: Format = {
  id: 'json',
  name: 'JSON or JSON Lines',
  aliases: ['jsonl', 'ndjson'],
  matches: isJson,
  open(file, context) {
    const options = context.optionsFor(file.name);
    const records: { value: unknown; key: string | null }[] = [];
    const root: JsonObject = {};
    splitJsonSample(
      file,
      graphListener(root, (value, key) => records.push({ value, key })),
    );
    const shapes = new JsonShapes(file.name, records.length > 0 ? records : [{ value: root, key: null }], options);
    const plan = shapes.firstPlan;
    const isEdge = plan?.edges.head !== undefined && plan.problem === undefined;

    const part: Omit<Part, 'stage' | 'read'> = { name: file.name, format: 'json', table: null };
    if (options.format === 'labels' || (!isEdge && isLabelMap(file))) {
      return [{ ...part, format: 'labels', stage: Stage.labels, read: (reading) => readLabelMap(file, reading) }];
    }
    const chosenWrongly = options.columns !== undefined && !isEdge ? plan?.problem : undefined;
    return [
      {
        ...part,
        stage: isEdge ? Stage.facts : Stage.nodes,
        table: plan && describeTable(plan, null),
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
  if (graphLists.size === 0 && shapes.planFor(root).edges.head) writer.write(root, null, 1);
}

/** An object from ids to names, or to objects with a label. */
function isLabelMap(file: OpenedFile): boolean {
  const values: unknown[] = [];
  let isMap = /^\s*\{/.test(file.sample);
  splitJsonSample(file, {
    descends: (path) => path.length === 0,
    record(value, path) {
      isMap &&= path.length === 1 && !isNodeList(path[0]!) && !wrapperKeys.includes(path[0]!);
      values.push(value);
    },
  });
  return (
    isMap && values.length > 0 && values.filter((value) => labelsOf(value).length > 0).length >= 0.9 * values.length
  );
}

function labelsOf(value: unknown): [LabelRole, string][] {
  if (typeof value === 'string') return [[LabelRole.name, value]];
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, texts]) => {
    const role = key === 'alternatives' ? LabelRole.alias : roleOfWords(key);
    return role === null ? [] : [texts].flat().map((text): [LabelRole, string] => [role, scalarText(text)]);
  });
}

async function readLabelMap(file: OpenedFile, reading: Reading): Promise<void> {
  const writer = new LabelFileWriter(reading);
  await splitJson(file, reading, {
    descends: (path) => path.length === 0,
    record: (value, [key]) => writer.write(key ?? scalarText(isObject(value) && value['id']), labelsOf(value)),
  });
  writer.end();
}
