import { quoteText } from '../../../text/meaning/literals.js';
import { xsd } from '../../../text/meaning/namespaces.js';
import { limits } from '../../limits.js';
import type { Reading } from '../../Reading.js';
import type { GraphFileWriter } from '../graphFile/GraphFileWriter.js';
import { scalarText } from '../scalarText.js';
import { edgeType } from '../table/edgeColumns.js';
import { edgeRows } from '../table/edgeRows.js';
import type { TablePlan } from '../table/planTable.js';
import { ArrayRow, type RowHandler } from '../table/Table.js';
import { idKeyOf, JsonNodes, propertiesOf } from './JsonNodes.js';
import { bagKeys, flattenRecord, isEdgeList, isEdgePlan, isNodeList, isRow, type JsonShapes } from './JsonShapes.js';
import { isObject, type JsonObject } from './splitJson.js';

const edgeEnvelope = /^(_id|undirected|(start|end)NodeElementId|index)$/;

/** Finds the triples, nodes and edges in JSON records, however a tool has wrapped them. */
export class JsonGraphWriter {
  private readonly nodes: JsonNodes;
  private readonly rowWriters = new Map<object, RowHandler>();
  private headerPending: boolean;
  private undirected = false;
  private adjacencyLists = 0;
  /** With sorted keys, a document's edges come before its nodes. */
  private waiting: (() => void)[] | null = [];

  constructor(
    private readonly reading: Reading,
    private readonly shapes: JsonShapes,
    private readonly writer: GraphFileWriter,
  ) {
    this.nodes = new JsonNodes(reading, writer);
    this.headerPending = shapes.rowPlan.leadingRows > 0;
  }

  /** A plain member of the object that holds the lists. */
  note(key: string, value: unknown): void {
    if (key === 'directed') this.undirected = value === false;
    else if (key === 'options' && isObject(value)) this.undirected = value['type'] === 'undirected';
  }

  /** `key` is the name under which the value, or the list that holds it, stands. Returns whether it held anything. */
  write(value: unknown, key: string | null, line: number): boolean {
    if (key === 'adjacency' && Array.isArray(value)) return this.writeAdjacency(value, line);
    if (isRow(value)) return this.writeRow(value, key, line);
    if (Array.isArray(value))
      return this.writeTuple(value, key, line) || anyOfAll(value, (item) => this.write(item, key, line));
    if (!isObject(value))
      return isNodeList(key) && scalarText(value) !== '' && this.nodes.write({ id: value }, true, line);
    // A path in Neo4j's results has a start and an end too, but is no edge.
    if (Array.isArray(value['segments']) && isObject(value['start']))
      return anyOfAll(value['segments'].filter(isObject), ({ start, relationship, end }) =>
        anyOfAll([start, end, relationship], (part) => this.write(part, null, line)),
      );

    const record = flattenRecord(value);
    const members = Object.entries(record);
    const lists = members.filter(([name, member]) => this.shapes.isGraphList(name, member));
    if (lists.some(([name]) => isNodeList(name)) && this.writeGraph(record, lists, line)) return true;
    const plan = this.shapes.planFor(record);
    if (isEdgePlan(plan) && (plan.edges.typeRequired || !isNodeList(key)))
      return this.afterNodes(isEdgeList(key), () => this.writeEdge(record, plan, line));
    if (anyOfAll(lists, ([name, member]) => this.writeMembers(member, name, line))) return true;
    if (isNodeList(key) || idKeyOf(record, false) !== undefined) return this.nodes.write(record, isNodeList(key), line);
    // Query results hold nodes and relationships under the query's own variable names.
    return anyOfAll(
      members.toSorted(([, a], [, b]) => Number(this.isEdge(a)) - Number(this.isEdge(b))),
      ([name, member]) => typeof member === 'object' && !isRow(member) && this.write(member, name, line),
    );
  }

  end(): void {
    const { waiting } = this;
    this.waiting = null;
    for (const write of waiting ?? []) write();
  }

  private isEdge(value: unknown): boolean {
    return isObject(value) && isEdgePlan(this.shapes.planFor(flattenRecord(value)));
  }

  private afterNodes(mayWait: boolean, write: () => void): true {
    if (!mayWait || !this.waiting || this.nodes.count > 0) write();
    else if (this.waiting.push(write) >= limits.waitingEdges) this.end();
    return true;
  }

  /** A record that is a graph by itself, as one for each document is. */
  private writeGraph(record: JsonObject, lists: [string, unknown][], line: number): boolean {
    const outer = this.undirected;
    for (const [key, value] of Object.entries(record)) this.note(key, value);
    this.nodes.startList();
    const nodesFirst = lists.toSorted(([a], [b]) => Number(isNodeList(b)) - Number(isNodeList(a)));
    const wrote = anyOfAll(nodesFirst, ([name, member]) => this.writeMembers(member, name, line));
    this.undirected = outer;
    return wrote;
  }

  /** The members of a list, or of a map from ids to nodes or edges. */
  private writeMembers(members: unknown, key: string, line: number): boolean {
    if (Array.isArray(members)) {
      return isRow(members) ? this.write(members, key, line) : anyOfAll(members, (item) => this.write(item, key, line));
    }
    if (!isObject(members) || !isNodeList(key)) return this.write(members, key, line);
    return anyOfAll(Object.entries(members), ([id, node]) => isObject(node) && this.write({ id, ...node }, key, line));
  }

  /** NetworkX lists each node's neighbours at that node's place. An undirected edge is there from both its ends. */
  private writeAdjacency(neighbours: unknown[], line: number): true {
    const place = this.adjacencyLists++;
    return this.afterNodes(true, () => {
      for (const neighbour of neighbours) {
        const [head, tail] = [this.nodes.at(place), isObject(neighbour) ? this.nodes.find(neighbour['id']) : -1];
        if (head < 0 || tail < 0) this.reading.skip(line, 'an edge has no source or no target');
        else this.addEdge(head, tail, undefined, Object.entries(neighbour as JsonObject), false);
      }
    });
  }

  /** Python's tuples: a node or an edge with its attributes last, and Neo4j's node, type and node. */
  private writeTuple(items: unknown[], key: string | null, line: number): boolean {
    const [first, second, last = second] = items.length === 4 ? items.toSpliced(2, 1) : items;
    if (!isObject(last) || items.length > 4) return false;
    if (isNodeList(key))
      return items.length === 2 && scalarText(first) !== '' && this.nodes.write({ ...last, id: first }, true, line);
    if (items.length === 2 || scalarText(second) === '') return false;
    if (isObject(first)) return this.write({ source: first, relation: second, target: last }, key, line);
    return this.write({ source: first, target: second, properties: last }, key, line);
  }

  private writeEdge(record: JsonObject, plan: TablePlan, line: number): void {
    const { head, tail, types, typeRequired } = plan.edges;
    const cells = Object.values(record).map((cell, column) =>
      isObject(cell) && types.includes(column) ? (cell['value'] ?? cell['label']) : cell,
    );
    const ends = [cells[head!.id], cells[tail!.id]];
    const hasBag = bagKeys.some((key) => isObject(record[key]));
    const undirected = this.undirected || record['undirected'] === true;
    const joinsNodes = this.nodes.count > 0 || hasBag || undirected || ends.some((end) => isObject(end));
    // One record may give several tails.
    const tails = [ends[1]].flat();

    if (!joinsNodes || ends.some(isBinding) || (head!.name ?? head!.type ?? tail!.name ?? tail!.type) !== undefined) {
      const text = (end: unknown): unknown =>
        isBinding(end) ? termOf(end) : isObject(end) ? this.nodes.idOf(end) : end;
      const row = cells.map((cell) => (isBinding(cell) ? cell['value'] : cell)).with(head!.id, text(ends[0]));
      for (const end of tails) this.rowWriter(plan)(new ArrayRow(row.with(tail!.id, text(end)), line));
      return;
    }

    const type = typeRequired || hasBag ? edgeType(plan.edges, (column) => scalarText(cells[column])) : '';
    const typeColumn = types.find((column) => type !== '' && scalarText(cells[column]) === type);
    const others = Object.entries(record).filter(
      ([key], column) => ![head!.id, tail!.id, typeColumn].includes(column) && !edgeEnvelope.test(key),
    );
    for (const end of tails) {
      const [from, to] = [
        this.nodes.find(ends[0]),
        this.nodes.find(end, plan.layout === 'triples' && typeof ends[0] === 'string'),
      ];
      if (from < 0 || to < 0) this.reading.skip(line, 'an edge has no source or no target');
      else this.addEdge(from, to, type || undefined, others, undirected);
    }
  }

  private addEdge(
    head: number,
    tail: number,
    type: string | undefined,
    members: [string, unknown][],
    undirected: boolean,
  ): void {
    const direction = undirected ? 'undirected' : 'directed';
    this.writer.addEdge(head, tail, { type, properties: propertiesOf(members), direction });
    this.reading.statements++;
  }

  private writeRow(cells: unknown[], key: string | null, line: number): boolean {
    if (isNodeList(key)) return anyOfAll(cells, (cell) => this.write(cell, key, line));
    if (cells.length === 2 && isEdgeList(key)) return this.write({ source: cells[0], target: cells[1] }, key, line);
    const plan = this.shapes.rowPlan;
    if (!isEdgePlan(plan)) return false;
    if (this.headerPending) this.headerPending = false;
    else if (cells.length === plan.width) this.rowWriter(plan)(new ArrayRow(cells, line));
    else this.reading.skip(line, `expected ${plan.width} values but found ${cells.length}`);
    return true;
  }

  private rowWriter(plan: TablePlan): RowHandler {
    let writer = this.rowWriters.get(plan);
    if (!writer) {
      this.rowWriters.set(plan, (writer = edgeRows(plan, this.reading)));
      if (plan.note) this.reading.warn(plan.note);
    }
    return writer;
  }
}

/** A cell of SPARQL's results. */
function isBinding(cell: unknown): cell is JsonObject {
  return isObject(cell) && 'value' in cell && /^(uri|bnode|(typed-)?literal)$/.test(scalarText(cell['type']));
}

function termOf(binding: JsonObject): string {
  const value = scalarText(binding['value']);
  if (binding['type'] === 'uri') return value;
  if (binding['type'] === 'bnode') return `_:${value}`;
  const language = scalarText(binding['xml:lang']);
  return quoteText(value) + (language ? `@${language}` : `^^<${scalarText(binding['datatype']) || `${xsd}string`}>`);
}

/** Like `some`, but it does not stop at the first. */
function anyOfAll<Item>(items: Item[], write: (item: Item) => boolean): boolean {
  return items.filter(write).length > 0;
}
