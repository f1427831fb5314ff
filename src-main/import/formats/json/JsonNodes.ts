import { isOpaqueId } from '../../../text/meaning/readableName.js';
import type { Reading } from '../../Reading.js';
import type { GraphFileWriter } from '../graphFile/GraphFileWriter.js';
import type { Property } from '../PropertyGraphWriter.js';
import { scalarText } from '../scalarText.js';
import { bagKeys } from './JsonShapes.js';
import { isObject, type JsonObject } from './splitJson.js';

const idKeys = ['id', 'identity', 'elementId', 'key', '_id', 'uuid', 'node_id', 'nodeId', 'entity_id', 'entityId'];
const nameKeys = ['name', 'entity_name', 'entityName', 'title', 'label', 'caption', 'text', 'entity', 'value'];

/** The key whose value stands for a node: its id or, where the record is known to be a node, its name. */
export function idKeyOf(record: JsonObject, isNode: boolean): string | undefined {
  const keys = isNode || isNodeEnvelope(record['type']) ? [...idKeys, ...nameKeys] : [...idKeys, 'name'];
  return keys.find((key) => scalarText(record[key]) !== '');
}

/** A record's members, with those of the objects in which tools keep properties. */
export function propertiesOf(members: [string, unknown][]): Property[] {
  return members.flatMap(([key, value]): Property[] => {
    if (!isObject(value)) return [[key, value]];
    if (bagKeys.includes(key)) return Object.entries(value);
    const isDrawing = key === 'style' || (key === 'position' && 'x' in value);
    return isDrawing ? [] : [[key, value]];
  });
}

/** Writes a JSON file's nodes, and finds those that its edges mean. */
export class JsonNodes {
  count = 0;
  /** The nodes of the current list by their place, by which D3's links and NetworkX's adjacency refer to them. */
  private listed: number[] = [];
  private idsAreNumbers = false;
  /** The ids that stand for another node here than they did in an earlier file or document. */
  private readonly renamed = new Map<string, string>();

  constructor(
    private readonly reading: Reading,
    private readonly writer: GraphFileWriter,
  ) {}

  startList(): void {
    this.listed = [];
    this.idsAreNumbers = false;
  }

  write(record: JsonObject, isListed: boolean, line: number): true {
    const idKey = idKeyOf(record, isListed);
    if (idKey === undefined && 'id' in record) {
      this.reading.skip(line, 'the node has no id');
      // The nodes after it keep their places.
      if (isListed) this.listed.push(-1);
      return true;
    }
    const localId = idKey === undefined ? String(this.listed.length) : scalarText(record[idKey]);
    const properties = nodeProperties(record);
    if (isListed) this.keepApart(localId, properties);
    const id = this.renamed.get(localId) ?? localId;
    this.writer.addNode(id, localId, properties, []);
    if (isListed) {
      this.listed.push(this.reading.draft.entity(id));
      this.idsAreNumbers ||= /^\d+$/.test(localId) && idKeys.includes(idKey ?? 'id');
    }
    // A parent may be the group that a node is drawn in, or a mother, so the relation keeps the file's word.
    const parent = this.find(record['parent'] ?? record['parentId'], true);
    if (parent >= 0) this.writer.addEdge(this.reading.draft.entity(id), parent, { type: 'parent' });
    this.count++;
    this.reading.statements++;
    return true;
  }

  at(place: number): number {
    return this.listed[place] ?? -1;
  }

  /** An edge's end may be an id, a name, a place in the list or a node of its own. Gives -1 if it is empty. */
  find(end: unknown, mayBeValue = false): number {
    const { draft, properties } = this.reading.session;
    if (typeof end === 'number' && !this.idsAreNumbers && !mayBeValue && this.at(end) >= 0) return this.at(end);
    const written = isObject(end) ? this.idOf(end) : scalarText(end);
    if (written === '') return -1;
    const id = this.renamed.get(written) ?? written;
    const named = properties.isDeclared(id) ? -1 : properties.findByName(written);
    if (named >= 0) return named;
    return mayBeValue && !isObject(end) ? draft.node(id) : draft.entity(id);
  }

  /** Of a node that an edge holds in full. It is written if it is new. */
  idOf(node: JsonObject): string {
    const id = scalarText(node[idKeyOf(node, true) ?? '']);
    if (id !== '' && !this.reading.session.properties.isDeclared(id) && Object.keys(node).length > 1)
      this.writer.addNode(id, id, nodeProperties(node), []);
    return id;
  }

  /** Each export, and each document that a language model has read, counts its nodes from the start. */
  private keepApart(localId: string, properties: Property[]): void {
    const { draft, session } = this.reading;
    this.renamed.delete(localId);
    if (!isOpaqueId(localId) || !session.properties.isDeclared(localId)) return;
    const names = properties.filter(([key]) => nameKeys.includes(key)).map(([, value]) => scalarText(value));
    const earlier = draft.labels.of(draft.entity(localId)).name;
    if (names.length === 0 || !earlier || earlier.endsWith(localId) || names.includes(earlier)) return;
    this.renamed.set(localId, `${this.reading.name}#${this.count}:${localId}`);
    this.reading.warn('the same id is given to nodes with different names. They were kept apart');
  }
}

function nodeProperties(record: JsonObject): Property[] {
  const isEnvelope = ([key, value]: Property): boolean =>
    key === 'type'
      ? isNodeEnvelope(value)
      : key === 'value'
        ? value === record['id']
        : /^(id|identity|elementId|key|_id|parent|parentId)$/.test(key);
  return propertiesOf(Object.entries(record).filter((member) => !isEnvelope(member)));
}

function isNodeEnvelope(type: unknown): boolean {
  return /^(node|entity|vertex)$/.test(scalarText(type));
}
