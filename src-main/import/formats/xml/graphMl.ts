import type { SaxesTagNS } from 'saxes';
import type { Reading } from '../../Reading.js';
import { streamFormat } from '../Format.js';
import { drawnEdge } from '../graphFile/drawnEdge.js';
import { type Direction, type GraphFileWriter, groupRelation, writeGraphFile } from '../graphFile/GraphFileWriter.js';
import { plainLabel } from '../graphFile/plainLabel.js';
import type { Property } from '../PropertyGraphWriter.js';
import { attribute, parseXml, rootElement, type XmlHandler } from './parseXml.js';

interface Key {
  name: string;
  /** `node`, `edge` or `all`. */
  owner: string;
  isNumber: boolean;
  defaultText?: string;
}

/** A graph, node, edge or hyperedge that is open. A node may hold a graph of its own. */
interface Element {
  tag: SaxesTagNS;
  line: number | null;
  properties: Property[];
  /** What yEd shows on it. */
  labels: string[];
  arrows?: SaxesTagNS;
  /** A hyperedge's nodes. */
  endpoints: string[];
}

// Gephi saves its drawing as ordinary attributes.
const drawingKeys = ['x', 'y', 'z', 'r', 'g', 'b', 'size'];
const drawnLabel = /^(NodeLabel|EdgeLabel|Label\.Text)$/;
// yEd keeps a label for a group's open state and one for its closed state, and people change only one.
const defaultGroupLabel = /^((Folder|Group) )?\d+$/;

class GraphMlHandler implements XmlHandler {
  private readonly keys = new Map<string, Key>();
  private lastKey: Key | undefined;
  private readonly elements: Element[] = [];
  private content = '';
  /** The open `data` holds markup, as yEd's drawings do, so its own text means nothing. */
  private hasMarkup = false;
  private inLabel = false;
  private hyperedges = 0;

  constructor(
    private readonly reading: Reading,
    private readonly writer: GraphFileWriter,
  ) {}

  open(tag: SaxesTagNS): void {
    // yEd puts a label's placement inside the label, after its text.
    if (!this.inLabel) this.content = '';
    this.inLabel ||= drawnLabel.test(tag.local);
    this.hasMarkup = tag.local !== 'data';
    const element = this.elements.at(-1);
    if (tag.local === 'key') {
      const id = attribute(tag, 'id') ?? '';
      this.lastKey = {
        name: attribute(tag, 'attr.name') ?? id,
        owner: attribute(tag, 'for') ?? 'all',
        isNumber: /^(double|float)$/.test(attribute(tag, 'attr.type') ?? ''),
      };
      this.keys.set(id, this.lastKey);
    } else if (/^(graph|node|edge|hyperedge)$/.test(tag.local)) {
      // Neo4j writes types as XML attributes.
      const properties = ['labels', 'label'].flatMap((name): Property[] =>
        tag.attributes[name] ? [[name, attribute(tag, name)]] : [],
      );
      this.elements.push({ tag, line: this.reading.line, properties, labels: [], endpoints: [] });
    } else if (tag.local === 'endpoint') {
      element?.endpoints.push(attribute(tag, 'node') ?? '');
    } else if (tag.local === 'Arrows' && element) {
      element.arrows = tag;
    } else if (tag.local === 'Label' && tag.attributes['Text']) {
      element?.labels.push(plainLabel(attribute(tag, 'Text')!));
    }
  }

  text(text: string): void {
    this.content += text;
  }

  close(tag: SaxesTagNS): void {
    const element = this.elements.at(-1);
    if (tag.local === 'default' && this.lastKey) {
      this.lastKey.defaultText = this.content;
    } else if (tag.local === 'data' && !this.hasMarkup) {
      const id = attribute(tag, 'key') ?? '';
      const key = this.keys.get(id);
      element?.properties.push([
        key?.name ?? id,
        key?.isNumber && !/\d/.test(this.content) ? '' : listOrText(this.content),
      ]);
    } else if (drawnLabel.test(tag.local)) {
      this.inLabel = false;
      if (this.content.trim() !== '') element?.labels.push(plainLabel(this.content));
    } else if (element?.tag === tag) {
      this.elements.pop();
      if (tag.local === 'edge') this.writeEdge(element);
      else if (tag.local !== 'graph') this.writeNode(element);
    }
  }

  private propertiesOf({ tag, properties, labels }: Element): Property[] {
    for (const { name, owner, defaultText } of this.keys.values()) {
      const applies = defaultText !== undefined && (owner === tag.local || owner === 'all');
      if (applies && !properties.some(([key]) => key === name)) properties.push([name, defaultText]);
    }
    const chosen = tag.attributes['yfiles.foldertype']
      ? labels.filter((text) => !defaultGroupLabel.test(text))
      : labels;
    const drawn = [...new Set(chosen.length > 0 ? chosen : labels.slice(0, 1))];
    const all = [...drawn.map((text, at): Property => [at === 0 ? 'label' : 'note', text]), ...properties];
    const fromGephi = ['r', 'g', 'b'].every((channel) => this.keys.has(channel));
    return fromGephi ? all.filter(([key]) => !drawingKeys.includes(key)) : all;
  }

  /** A hyperedge becomes a node that its ends take part in. */
  private writeNode(element: Element): void {
    const { tag, line, endpoints } = element;
    const id = tag.local === 'node' ? attribute(tag, 'id') : `_:${this.reading.name}#hyperedge${++this.hyperedges}`;
    this.writer.node(line, id, this.propertiesOf(element));
    for (const end of endpoints) this.writer.edge(line, end, id, { type: groupRelation });
    const group = this.elements.findLast((outer) => outer.tag.local === 'node')?.tag.attributes['id']?.value;
    if (id && group) this.writer.edge(line, id, group, { type: groupRelation });
  }

  private writeEdge(element: Element): void {
    const { tag, line, arrows } = element;
    const ends = [attribute(tag, 'source'), attribute(tag, 'target')];
    const { direction, reversed } = arrows
      ? drawnEdge(attribute(arrows, 'source') ?? 'none', attribute(arrows, 'target') ?? 'none')
      : { direction: this.directionOf(tag), reversed: false };
    if (reversed) ends.reverse();
    this.writer.edge(line, ends[0], ends[1], { properties: this.propertiesOf(element), direction });
  }

  private directionOf(edge: SaxesTagNS): Direction {
    const own = attribute(edge, 'directed');
    if (own !== undefined) return /^(false|0)$/i.test(own) ? 'undirected' : 'directed';
    const graph = this.elements.findLast(({ tag }) => tag.attributes['edgedefault'])?.tag;
    return graph && attribute(graph, 'edgedefault') === 'undirected' ? 'undirected' : 'directed';
  }
}

/** GraphML has no lists, so Neo4j writes them as JSON. */
function listOrText(text: string): unknown {
  if (!/^\[(".*"|[-\d.,\s]*)\]$/s.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export const graphMl = streamFormat(
  { id: 'graphml', name: 'GraphML', matches: (file) => rootElement(file) === 'graphml' },
  (file, reading) =>
    writeGraphFile(reading, (writer) => parseXml(file.text(reading), reading, new GraphMlHandler(reading, writer))),
);
