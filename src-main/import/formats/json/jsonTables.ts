import { excerpt } from '../../ImportLog.js';
import { CutShort } from '../../input/InputFile.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import { describeBytes, limits, OverLimit } from '../../limits.js';
import type { Reading } from '../../Reading.js';
import { scalarText } from '../scalarText.js';
import { ArrayRow, type RowHandler, sampleRows, shareOf, type Table } from '../table/Table.js';
import { flattenRecord, isEdgePlan, isNodeList, isRow, type JsonShapes } from './JsonShapes.js';
import { isObject, type JsonObject, type RecordListener, splitJson, splitJsonSample } from './splitJson.js';

/** The records at one place of a document. */
interface RecordList {
  keys: Set<string>;
  first: JsonObject[];
}

type OnRecord = (record: unknown, place: string, line: number) => void;

/** A list under one of these is named after its file, or after the object around it. */
const namelessKey = /^(data|results?|items|records|rows|values?|list|docs|hits|features|response|)$/i;
const deepestList = 4;
const mostLists = 200;

class ScanEnded extends Error {}

/** The file's lists of records as tables, or null if it is a graph or has none. */
export async function jsonTables(file: OpenedFile, shapes: JsonShapes, forced: boolean): Promise<Table[] | null> {
  const isMap = isRecordMap(file);
  const lists = new Map<string, RecordList>();
  const rows: unknown[][] = [];
  let isGraph = false;
  const note: OnRecord = (record, place) => {
    isGraph ||= !forced && place.split('/').some(isNodeList);
    if (place === '' && isRow(record) && rows.length < sampleRows) rows.push(record);
    if (!isObject(record) || (!lists.has(place) && lists.size === mostLists)) return;
    const list = lists.get(place) ?? { keys: new Set(), first: [] };
    lists.set(place, list);
    for (const key of Object.keys(record)) list.keys.add(key);
    if (list.first.length === sampleRows) return;
    list.first.push(record);
    isGraph ||= !forced && shapes.holdsGraph(record);
  };
  const edgeShare = ({ first }: RecordList): number =>
    shareOf(first, (record) => isEdgePlan(shapes.planFor(flattenRecord(record))));
  const hasOnlyEdges = (): boolean => !forced && [...lists.values()].every((list) => edgeShare(list) > 0);

  // A large graph is known from its start. Records may bring new keys at any time, and tables need them all at once.
  splitJsonSample(file, listenerFor(isMap, note));
  if (lists.size === 0 && rows.length > 0 && !isEdgePlan(shapes.rowPlan)) return [rowTable(file, rows)];
  if (isGraph || lists.size === 0 || hasOnlyEdges()) return null;
  if (!file.sampleIsWhole) {
    lists.clear();
    await scan(file, listenerFor(isMap, note));
  }
  if (isGraph || [...lists.values()].some((list) => !forced && edgeShare(list) > 0 && edgeShare(list) < 0.5))
    return null;
  if ([...lists.values()].some(({ keys }) => keys.size > limits.columns))
    throw new OverLimit(`its records have over ${limits.columns.toLocaleString('en')} different keys, the limit`);
  return [...lists.keys()].map((place) => listTable(file, isMap, lists, place));
}

/** `{"u1": {…}, "u2": {…}}`: the same fields under each key. */
function isRecordMap(file: OpenedFile): boolean {
  const entries: unknown[] = [];
  let isMap = true;
  splitJsonSample(file, {
    descends: (path) => path.length === 0,
    record(value, [key]) {
      isMap &&= typeof key === 'string';
      entries.push(value);
    },
  });
  const [first, ...others] = entries;
  const plainKeys = isObject(first) ? Object.keys(first).filter((key) => scalarText(first[key]) !== '') : [];
  return (
    isMap &&
    entries.every(isObject) &&
    shareOf(others, (other) => plainKeys.some((key) => key in (other as JsonObject))) > 0.8
  );
}

function listenerFor(isMap: boolean, onRecord: OnRecord, onMember?: (key: string) => void): RecordListener {
  if (isMap) {
    return {
      descends: (path) => path.length === 0,
      record(value, [key], line) {
        const idKey = isObject(value) && 'id' in value ? 'key' : 'id';
        onRecord(isObject(value) ? { [idKey]: key, ...value } : value, '', line);
      },
    };
  }
  return {
    // The `schema` beside a data frame's rows lists its columns.
    descends: (path) => !path.includes(null) && path.length <= deepestList && path.join() !== 'schema,fields',
    record(value, path, line) {
      if (path.length === 0 || path.at(-1) === null)
        onRecord(withoutGeometry(value), path.slice(0, -1).join('/'), line);
      else if (path.length === 1 && scalarText(value) !== '') onMember?.(path[0]!);
    },
  };
}

/** A GeoJSON feature's row is its properties. Of its shape, only a point can be asked about. */
function withoutGeometry(record: unknown): unknown {
  if (!isObject(record) || record['type'] !== 'Feature' || !('geometry' in record)) return record;
  const { id, geometry, properties } = record;
  const point = isObject(geometry) && geometry['type'] === 'Point' ? geometry['coordinates'] : null;
  return {
    ...(id !== undefined && { id }),
    ...(Array.isArray(point) && { longitude: point[0], latitude: point[1] }),
    ...(isObject(properties) && properties),
  };
}

/** Faults are left for the reading to report. */
async function scan(file: OpenedFile, listener: RecordListener): Promise<void> {
  let seen = 0;
  const onContent = (bytes: number): void => {
    if (seen > limits.jsonScanBytes) throw new ScanEnded();
    seen += bytes;
  };
  await splitJson(file, { line: null, skip() {}, onStoredBytes() {}, onStrayEncoding() {}, onContent }, listener).catch(
    (error: unknown) => {
      if (!(error instanceof ScanEnded || error instanceof CutShort)) throw error;
    },
  );
}

function listTable(file: OpenedFile, isMap: boolean, lists: Map<string, RecordList>, place: string): Table {
  const { keys, first } = lists.get(place)!;
  const columnNames = [...keys];
  const cellsOf = (record: JsonObject): unknown[] =>
    columnNames.map((key) => (Object.hasOwn(record, key) ? record[key] : null));
  const ownName = place
    .split('/')
    .filter((key) => !namelessKey.test(key))
    .join('/');
  // Each table reads the whole file, so one of them speaks for what belongs to none.
  const isFirst = [...lists.keys()][0] === place;

  async function read(reading: Reading, onRow: RowHandler): Promise<void> {
    if (reading.isPreview && !isFirst) return first.forEach((record) => onRow(new ArrayRow(cellsOf(record), null)));
    const [late, outside] = [new Set<string>(), new Set<string>()];
    const onRecord: OnRecord = (record, at, line) => {
      if (at !== place) return void (isFirst && isObject(record) && !lists.has(at) && late.size < 8 && late.add(at));
      if (!isObject(record)) return reading.skip(line, 'expected a record in braces');
      for (const key of Object.keys(record)) if (!keys.has(key) && late.size < 8) late.add(key);
      onRow(new ArrayRow(cellsOf(record), line));
    };
    const listener = listenerFor(isMap, onRecord, (key) => isFirst && outside.size < 8 && outside.add(key));
    const quiet = {
      line: null,
      skip() {},
      onStoredBytes() {},
      onStrayEncoding() {},
      onContent: () => reading.onStoredBytes(0),
    };
    await splitJson(file, isFirst ? reading : quiet, listener);
    if (outside.size > 0)
      reading.warn(`these values belong to no record, and were left out: ${[...outside].map(excerpt).join(', ')}`);
    if (late.size > 0) {
      const where = `after the first ${describeBytes(limits.jsonScanBytes)} or ${mostLists} lists`;
      reading.warn(`keys that first come ${where} were left out: ${[...late].map(excerpt).join(', ')}`);
    }
  }

  return {
    name: ownName === '' && isFirst ? file.name : `${file.name}/${ownName || place}`,
    format: 'json',
    delimiter: null,
    columnNames,
    sample: first.map((record) => cellsOf(record).map(scalarText)),
    read: (reading, _shape, onRow) => read(reading, onRow),
  };
}

/** A list of lists, as a spreadsheet's range is exported. */
function rowTable(file: OpenedFile, rows: unknown[][]): Table {
  return {
    name: file.name,
    format: 'json',
    delimiter: null,
    columnNames: null,
    sample: rows.map((row) => row.map(scalarText)),
    read: (reading, _shape, onRow) =>
      splitJson(
        file,
        reading,
        listenerFor(false, (row, _, line) =>
          Array.isArray(row) ? onRow(new ArrayRow(row, line)) : reading.skip(line, 'expected a list of values'),
        ),
      ),
  };
}
