import type { ReadOptions } from '../../../api/importing.js';
import { notAGraph } from '../Format.js';
import { scalarText } from '../scalarText.js';
import { columnKey } from '../table/columnKey.js';
import { edgeColumns } from '../table/edgeColumns.js';
import { planTable, type TablePlan } from '../table/planTable.js';
import { sampleRows } from '../table/Table.js';
import { isObject, type JsonObject } from './splitJson.js';

/** Keys under which tools keep a node's or an edge's own properties. */
export const bagKeys = ['properties', 'attributes', 'metadata', 'data'];
/** Keys whose object only wraps the lists of a graph. */
export const wrapperKeys = ['graph', 'elements', 'results', 'result', 'data'];
const mostPlans = 10_000;

export function isNodeList(key: string | null): boolean {
  return /^(nodes|vertices|entities)$/i.test(key ?? '');
}

export function isEdgeList(key: string | null): boolean {
  return /^(edges|links|relations|relationships|rels|triples|triplets|facts|statements|bindings|adjacency)$/i.test(
    key ?? '',
  );
}

export function isRow(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length >= 2 && value.every((cell) => typeof cell !== 'object' || cell === null);
}

/** Brings up what Cytoscape and LangChain wrap, and the type of an edge from among its properties. */
export function flattenRecord(value: JsonObject): JsonObject {
  const { data, kwargs } = value;
  if (isObject(data) && !('id' in value) && !('source' in value) && ('id' in data || 'source' in data)) return data;
  if (value['type'] === 'constructor' && isObject(kwargs)) return kwargs;
  if ('source_node_uuid' in value) {
    const { source_node_uuid: source, target_node_uuid: target, ...rest } = value;
    return { ...rest, source, target };
  }
  if (!('start' in value || 'source' in value || 'from' in value)) return value;
  if (!('end' in value || 'target' in value || 'to' in value)) return value;
  const record = { ...value };
  if (/^(relationship|relation|edge)$/.test(scalarText(record['type']))) delete record['type'];
  const bagKey = bagKeys.find((key) => isObject(value[key]));
  if (bagKey === undefined || edgeColumns(Object.keys(record)).types.length > 0) return record;
  return { ...(value[bagKey] as JsonObject), ...record, [bagKey]: {} };
}

/** Plans each shape of record in a JSON file as a table of its own, with the file's first records as the sample. */
export class JsonShapes {
  /** For records that are plain lists, such as `["Ada", "knows", "Bo"]`. */
  readonly rowPlan: TablePlan;
  /** The plan to show: of the first edge, or else of the first record. */
  readonly firstPlan: TablePlan | null;
  private readonly options: ReadOptions;
  private readonly chosenKeys: string[];
  private readonly samples = new Map<string, string[][]>();
  private readonly plans = new Map<string, TablePlan>();

  constructor(
    private readonly name: string,
    records: { value: unknown; key: string | null }[],
    options: ReadOptions,
  ) {
    const rows: string[][] = [];
    const objects: JsonObject[] = [];
    const nodes: JsonObject[] = [];
    const collect = (value: unknown, key: string | null): void => {
      if (isRow(value)) return void (isNodeList(key) || rows.push(value.map(scalarText)));
      if (Array.isArray(value)) return value.forEach((item) => collect(item, key));
      if (!isObject(value)) return;
      const record = flattenRecord(value);
      (isNodeList(key) ? nodes : objects).push(record);
      const sample = this.samples.get(signatureOf(record)) ?? [];
      if (sample.length < sampleRows)
        sample.push(
          Object.values(record).map((cell) => scalarText(isObject(cell) ? (cell['id'] ?? cell['value']) : cell)),
        );
      this.samples.set(signatureOf(record), sample);
      for (const [inner, member] of Object.entries(record)) if (this.isGraphList(inner, member)) collect(member, inner);
    };
    for (const { value, key } of records) collect(value, key);

    this.rowPlan = planTable({ name, sample: rows.slice(0, sampleRows), columnNames: null, delimiter: null }, options);
    const firstRecords = [...objects, ...nodes].slice(0, sampleRows);
    const detected = firstRecords.map((record) => this.plan(record, { ...options, columns: undefined }));
    const shown = detected.find(isEdgePlan) ?? (rows.length > 0 ? null : detected[0]);
    // A position means a key of the record that the preview showed; records of other shapes are left to detection.
    const chosen = Object.entries(options.columns ?? {}).flatMap(([role, column]) =>
      column === undefined ? [] : [[role, shown?.headers?.[Number(column) - 1] ?? String(column)] as const],
    );
    this.chosenKeys = chosen.map(([, key]) => columnKey(key));
    this.options = { ...options, columns: chosen.length > 0 ? Object.fromEntries(chosen) : undefined };
    const first = firstRecords.find((record) => this.hasChosenKeys(record) && isEdgePlan(this.planFor(record)));
    const fallback = firstRecords[0] ? this.plan(firstRecords[0], this.options) : null;
    this.firstPlan = first ? this.planFor(first) : rows.length > 0 ? this.rowPlan : fallback;
  }

  isGraphList(key: string, value: unknown): boolean {
    if (typeof value !== 'object' || value === null) return false;
    if (isNodeList(key) || isEdgeList(key)) return Object.values(value).some((item) => typeof item === 'object');
    return (
      wrapperKeys.includes(key) && Object.entries(value).some(([inner, member]) => this.isGraphList(inner, member))
    );
  }

  /** Whether a value is, or has in it, a list of edges, or a node or relationship as graph tools wrap them. */
  holdsGraph(value: unknown, depth = 0): boolean {
    if (typeof value !== 'object' || value === null || depth > 3) return false;
    if (isObject(value)) {
      const isWrapped =
        /^(node|relationship|relation)$/.test(scalarText(value['type'])) ||
        (Array.isArray(value['labels']) && isObject(value['properties'])) ||
        ('data' in value && flattenRecord(value) === value['data']);
      const isEdge = (item: unknown): boolean =>
        Array.isArray(item) || (isObject(item) && isEdgePlan(this.planFor(flattenRecord(item))));
      const hasEdges = ([key, list]: [string, unknown]): boolean =>
        isEdgeList(key) && Array.isArray(list) && list.some(isEdge);
      if (isWrapped || Object.entries(value).some(hasEdges)) return true;
    } else if (isObject((value as unknown[])[0]) && typeof (value as unknown[])[1] === 'string') {
      return isObject((value as unknown[])[2]);
    }
    return Object.values(value)
      .slice(0, 50)
      .some((member) => this.holdsGraph(member, depth + 1));
  }

  planFor(record: JsonObject): TablePlan {
    const signature = signatureOf(record);
    const plan =
      this.plans.get(signature) ??
      this.plan(record, this.hasChosenKeys(record) ? this.options : { ...this.options, columns: undefined });
    if (this.plans.size < mostPlans) this.plans.set(signature, plan);
    return plan;
  }

  private hasChosenKeys(record: JsonObject): boolean {
    const keys = Object.keys(record).map(columnKey);
    return this.chosenKeys.every((key) => keys.includes(key));
  }

  private plan(record: JsonObject, options: ReadOptions): TablePlan {
    const columnNames = Object.keys(record);
    const sample = this.samples.get(signatureOf(record)) ?? [];
    const plan = planTable({ name: this.name, sample, columnNames, delimiter: null }, options);
    // A record says what its values are, so its keys have to be known ones, or chosen.
    const { head, typeRequired } = edgeColumns(columnNames);
    const guessed = plan.edges.head && !head && !typeRequired && plan.layout === 'triples' && !options.columns;
    return guessed ? { ...plan, problem: notAGraph } : plan;
  }
}

export function isEdgePlan({ edges, layout, problem }: TablePlan): boolean {
  return problem === undefined && !['nodes', 'labels', 'records'].includes(layout) && edges.head !== undefined;
}

function signatureOf(record: JsonObject): string {
  return Object.keys(record).join('\n');
}
