import { isOpaqueId } from '../../../text/meaning/readableName.js';
import { NumberColumn } from '../../draft/NumberColumn.js';
import { StringInterner } from '../../draft/StringInterner.js';
import type { Reading } from '../../Reading.js';
import { columnRelationId } from '../../records/columnRelationId.js';
import { type Property, typeNames } from '../PropertyGraphWriter.js';
import { scalarText } from '../scalarText.js';
import { edgeColumns } from '../table/edgeColumns.js';
import { ToolHabits } from './ToolHabits.js';

/** `unstated` is for a format whose edges have no direction by default, in a file that may not have meant it. */
export type Direction = 'directed' | 'undirected' | 'unstated';

export interface FileEdge {
  /** Where the format has a place for it. Otherwise it is looked for among the properties. */
  type?: string;
  properties?: Property[];
  direction?: Direction;
}

/** The relation from a node to the group that it is drawn in. */
export const groupRelation = 'part of';

const edgeIdKey = /^(id|key|identity|element_?id|uuid|edge[ _]?id)$/i;
const mostKeyLists = 1000;

/** Runs a reader, and finishes what it wrote even if the file is cut off. */
export async function writeGraphFile(
  reading: Reading,
  read: (writer: GraphFileWriter) => Promise<void>,
  { sharesIds = false } = {},
): Promise<void> {
  const writer = new GraphFileWriter(reading, sharesIds);
  try {
    await read(writer);
  } finally {
    writer.end();
  }
}

/** Writes the nodes and edges of a file in any format for property graphs. */
export class GraphFileWriter {
  private readonly numberPrefix: string;
  private readonly habits: ToolHabits;
  /** LightRAG and its kin leave a language model's quotation marks around ids and values. */
  private quotesValues = false;
  private readonly typePlaces = new Map<string, number[]>();
  /** The places in the draft of the edges that have no node, and the relations whose edges need one each. */
  private readonly bareTriples = new NumberColumn();
  private readonly bareEdges = new StringInterner();
  private readonly relationsWithNodes = new Set<number>();

  constructor(
    private readonly reading: Reading,
    /** Whether other files may refer to this one's numbered nodes. */
    sharesIds: boolean,
  ) {
    // Node 1 of one drawing has nothing to do with node 1 of the next.
    this.numberPrefix = sharesIds || reading.draft.nodes.size === 0 ? '' : `${reading.name}#`;
    this.habits = new ToolHabits((language) => reading.draft.labels.isPreferred(language));
  }

  node(line: number | null, id: string | undefined, properties: Property[], types: string[] = []): void {
    const localId = this.localIdOf(id);
    if (localId === '') return this.reading.skip(line, 'a node has no id');
    this.addNode(this.idOf(localId), localId, properties, types);
    this.reading.statements++;
  }

  edge(line: number | null, source: string | undefined, target: string | undefined, edge: FileEdge): void {
    const { reading } = this;
    const [from, to] = [this.localIdOf(source), this.localIdOf(target)];
    if (from === '' || to === '') return reading.skip(line, 'an edge has no source or no target');
    this.addEdge(reading.draft.entity(this.idOf(from)), reading.draft.entity(this.idOf(to)), edge);
    reading.statements++;
  }

  /** For a reader that settles ids and counts records itself. */
  addNode(id: string, localId: string, properties: Property[], types: string[]): void {
    const labels = properties.filter(([key]) => key === 'labels').flatMap(([, value]) => typeNames(value));
    const node = this.habits.node({
      types: [...types, ...labels],
      properties: this.tidy(properties.filter(([key]) => key !== 'labels')),
    });
    if (!node) return;
    // A database's own number says nothing, where the node has an id or an address of its own.
    const ownId = isOpaqueId(localId)
      ? scalarText(node.properties.find(([key]) => /^(id|uri|entity_id)$/.test(key))?.[1])
      : '';
    this.reading.session.properties.addNode({ id, localId: ownId || localId, ...node });
  }

  addEdge(head: number, tail: number, { type: given, properties: all = [], direction = 'directed' }: FileEdge): void {
    const { draft, session } = this.reading;
    const tidied = this.tidy(all);
    const found = given ?? this.typeAmong(tidied);
    const { type, properties } = this.habits.edge({
      type: found,
      properties: tidied.filter(([key, value]) => {
        const text = scalarText(value);
        return (
          !(text === found && /label|type|name|relation|interaction|predicate|kind|^rel$/i.test(key)) &&
          !saysDirection(key, text) &&
          !edgeIdKey.test(key)
        );
      }),
    });
    const undirected =
      direction === 'undirected' ||
      (direction === 'unstated' && type === '') ||
      tidied.some(([key, value]) => saysDirection(key, scalarText(value)) && /^un/i.test(scalarText(value)));
    if (undirected && type !== '')
      this.reading.warn('it has edges with no direction, so each of those was taken to hold both ways');

    const first = draft.heads.length;
    const relation = session.properties.addEdge({
      head,
      tail,
      type,
      undirected,
      properties: properties.map(([key, value]) => [columnRelationId(key), value]),
    });
    if (draft.heads.length - first > 2) return void this.relationsWithNodes.add(relation);
    for (let triple = first; triple < draft.heads.length; triple++) this.bareTriples.push(triple);
    const known = this.bareEdges.size;
    if (this.bareEdges.intern(`${head} ${relation} ${tail}`) < known) this.relationsWithNodes.add(relation);
  }

  /** Bare edges that are parallel, to each other or to one with properties, would be one triple. So each gets a node. */
  end(): void {
    const { draft } = this.reading;
    for (let at = 0; at < this.bareTriples.length; at++) {
      const triple = this.bareTriples.values[at]!;
      const relation = draft.predicates.values[triple]!;
      if (this.relationsWithNodes.has(relation))
        draft.addEdge(draft.heads.values[triple]!, relation, draft.tails.values[triple]!, []);
    }
  }

  private typeAmong(properties: Property[]): string {
    const keys = properties.map(([key]) => key);
    const signature = keys.join('\n');
    const places = this.typePlaces.get(signature) ?? edgeColumns(keys).types;
    if (this.typePlaces.size < mostKeyLists) this.typePlaces.set(signature, places);
    const texts = places.map((place) => scalarText(properties[place]![1]));
    // A drawing's edge is often labelled with its weight.
    return texts.find((text, at) => /\p{L}/u.test(text) && !saysDirection(keys[places[at]!]!, text)) ?? '';
  }

  private idOf(localId: string): string {
    return this.numberPrefix !== '' && localId.length < 16 && /^[nv]?\d/.test(localId) && isOpaqueId(localId)
      ? this.numberPrefix + localId
      : localId;
  }

  private localIdOf(id = ''): string {
    this.quotesValues ||= /^\s*".*"\s*$/s.test(id);
    return this.unquote(id);
  }

  /** LightRAG joins merged texts with `<SEP>`. */
  private tidy(properties: Property[]): Property[] {
    return properties.map(([key, value]) => [
      key,
      typeof value === 'string'
        ? [...new Set(value.split('<SEP>').map((text) => this.unquote(text)))].join(' ')
        : value,
    ]);
  }

  private unquote(text: string): string {
    return this.quotesValues
      ? text
          .trim()
          .replace(/^"{1,3}(.*[^"])"{1,3}$/s, '$1')
          .trim()
      : text.trim();
  }
}

/** Gephi's `Type` says only whether an edge is directed. */
function saysDirection(key: string, text: string): boolean {
  return /^type$/i.test(key) && /^(Directed|[Uu]ndirected)$/.test(text);
}
