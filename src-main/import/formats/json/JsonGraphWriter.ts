import { quoteText } from '../../../text/meaning/literals.js';
import { xsd } from '../../../text/meaning/namespaces.js';
import type { Reading } from '../../Reading.js';
import { type Property, typeNames } from '../PropertyGraphWriter.js';
import { scalarText } from '../scalarText.js';
import { warnOfUnusedColumns } from '../table/edgeColumns.js';
import { edgeRows } from '../table/edgeRows.js';
import type { TablePlan } from '../table/planTable.js';
import { ArrayRow, type RowHandler } from '../table/Table.js';
import { bagKeys, flattenRecord, isEdgePlan, isNodeList, isRow, type JsonShapes } from './JsonShapes.js';
import { isObject, type JsonObject } from './splitJson.js';

const nodeIdKeys = ['id', 'identity', 'elementId', 'key', '_id'];

/** Finds the triples, nodes and edges in JSON records, however a tool has wrapped them. */
export class JsonGraphWriter {
  private readonly rowWriters = new Map<object, RowHandler>();
  /** D3's links refer to nodes by their place in the list. */
  private readonly listedIds: string[] = [];
  private headerPending: boolean;

  constructor(
    private readonly reading: Reading,
    private readonly shapes: JsonShapes,
  ) {
    this.headerPending = shapes.rowPlan.leadingRows > 0;
  }

  /** `key` is the name under which the value, or the list that holds it, stands. Returns whether it held anything. */
  write(value: unknown, key: string | null, line: number): boolean {
    if (isRow(value)) return this.writeRow(value, key, line);
    if (Array.isArray(value)) return anyOfAll(value, (item) => this.write(item, key, line));
    if (!isObject(value))
      return isNodeList(key) && scalarText(value) !== '' && this.writeNode({ id: value }, 'id', line);

    const record = flattenRecord(value);
    const plan = this.shapes.planFor(record);
    if (isEdgePlan(plan) && (plan.edges.typeRequired || !isNodeList(key))) return this.writeEdge(record, plan, line);
    const members = Object.entries(record);
    const lists = members.filter(([name, member]) => this.shapes.isGraphList(name, member));
    if (anyOfAll(lists, ([name, member]) => this.writeMembers(member, name, line))) return true;

    const idKey =
      nodeIdKeys.find((name) => scalarText(record[name]) !== '') ??
      (plan.layout === 'nodes' ? plan.headers![plan.idColumn] : undefined);
    if (idKey !== undefined || isNodeList(key)) return this.writeNode(record, idKey, line);
    // Query results hold nodes and relationships under the query's own variable names.
    return anyOfAll(
      members,
      ([name, member]) => typeof member === 'object' && !isRow(member) && this.write(member, name, line),
    );
  }

  /** The members of a list, or of a map from ids to nodes. */
  private writeMembers(members: unknown, key: string, line: number): boolean {
    if (!isObject(members) || !isNodeList(key)) return this.write(members, key, line);
    return anyOfAll(Object.entries(members), ([id, node]) => isObject(node) && this.write({ id, ...node }, key, line));
  }

  private writeEdge(record: JsonObject, plan: TablePlan, line: number): true {
    const [head, tail] = [plan.edges.head!.id, plan.edges.tail!.id];
    const cells = Object.values(record).map((cell, column) => {
      if (column === head || column === tail) return this.endpoint(cell);
      return isObject(cell) ? (cell['value'] ?? cell['label']) : cell;
    });
    // One record may give several tails.
    for (const end of [cells[tail]].flat()) this.rowWriter(plan)(new ArrayRow(cells.with(tail, end), line));
    return true;
  }

  private writeRow(cells: unknown[], key: string | null, line: number): boolean {
    if (isNodeList(key)) return anyOfAll(cells, (cell) => this.write(cell, key, line));
    const plan = this.shapes.rowPlan;
    if (!isEdgePlan(plan)) return false;
    if (this.headerPending) this.headerPending = false;
    else if (cells.length === plan.width) this.rowWriter(plan)(new ArrayRow(cells, line));
    else this.reading.skip(line, `expected ${plan.width} values but found ${cells.length}`);
    return true;
  }

  private writeNode(record: JsonObject, idKey: string | undefined, line: number): true {
    const id =
      idKey === undefined ? scalarText(record['label']) || String(this.listedIds.length) : scalarText(record[idKey]);
    if (id === '') {
      this.reading.skip(line, 'the node has no id');
      return true;
    }
    if (this.shapes.linksByPlace) this.listedIds.push(id);
    this.addNode(id, record);
    this.reading.statements++;
    return true;
  }

  private addNode(id: string, record: JsonObject): void {
    const own = Object.entries(record).filter(([key, value]) => !isEnvelope(key, value));
    const bagged = bagKeys.flatMap((key): Property[] => (isObject(record[key]) ? Object.entries(record[key]) : []));
    this.reading.session.properties.addNode({
      id,
      types: typeNames(record['labels']),
      properties: [...own, ...bagged],
    });
  }

  /** An edge's end may be an id, a place in the list of nodes, a node of its own or a SPARQL binding. */
  private endpoint(cell: unknown): unknown {
    if (typeof cell === 'number' && this.shapes.linksByPlace) return this.listedIds[cell] ?? cell;
    if (!isObject(cell)) return cell;
    const value = scalarText(cell['value']);
    if (cell['type'] === 'uri') return value;
    if (cell['type'] === 'bnode') return `_:${value}`;
    if (/literal$/.test(scalarText(cell['type']))) {
      const language = scalarText(cell['xml:lang']);
      return quoteText(value) + (language ? `@${language}` : `^^<${scalarText(cell['datatype']) || `${xsd}string`}>`);
    }
    const id = [...nodeIdKeys, 'name', 'label', 'text', 'value']
      .map((key) => scalarText(cell[key]))
      .find((text) => text !== '');
    if (id !== undefined && !this.reading.session.properties.isDeclared(id) && Object.keys(cell).length > 1)
      this.addNode(id, cell);
    return id;
  }

  private rowWriter(plan: TablePlan): RowHandler {
    let writer = this.rowWriters.get(plan);
    if (!writer) {
      this.rowWriters.set(plan, (writer = edgeRows(plan, this.reading)));
      if (plan.note) this.reading.warn(plan.note);
      warnOfUnusedColumns(
        this.reading,
        plan.edges.others.flatMap((column) => plan.headers?.[column] ?? []),
      );
    }
    return writer;
  }
}

function isEnvelope(key: string, value: unknown): boolean {
  if (key === 'type') return /^(node|entity|vertex)$/.test(scalarText(value));
  return key === 'labels' || nodeIdKeys.includes(key) || (bagKeys.includes(key) && isObject(value));
}

/** Like `some`, but it does not stop at the first. */
function anyOfAll<Item>(items: Item[], write: (item: Item) => boolean): boolean {
  return items.filter(write).length > 0;
}
