import type { SaxesTagNS } from 'saxes';
import { streamFormat } from '../Format.js';
import type { Property } from '../PropertyGraphWriter.js';
import { GraphFileWriter } from './GraphFileWriter.js';
import { attribute, parseXml, rootElement, type XmlHandler } from './parseXml.js';
import type { Reading } from '../../Reading.js';

interface Key {
  name: string;
  /** `node`, `edge` or `all`. */
  owner: string;
  defaultText?: string;
}

interface Element {
  tag: SaxesTagNS;
  line: number | null;
  properties: Property[];
}

// Gephi saves its drawing as ordinary attributes.
const drawingKeys = ['x', 'y', 'z', 'r', 'g', 'b', 'size'];

class GraphMlHandler implements XmlHandler {
  private readonly keys = new Map<string, Key>();
  private lastKey: Key | undefined;
  /** The open nodes and edges: a node may hold a graph of its own. */
  private readonly elements: Element[] = [];
  private content = '';
  /** The open `data` holds markup, as yEd's drawings do, so its own text means nothing. */
  private hasMarkup = false;
  private inLabel = false;

  constructor(
    private readonly reading: Reading,
    private readonly writer: GraphFileWriter,
  ) {}

  open(tag: SaxesTagNS): void {
    // yEd puts a label's placement inside the label, after its text.
    if (!this.inLabel) this.content = '';
    this.inLabel ||= isDrawnLabel(tag);
    this.hasMarkup = tag.local !== 'data';
    if (tag.local === 'key') {
      const id = attribute(tag, 'id') ?? '';
      this.lastKey = { name: attribute(tag, 'attr.name') ?? id, owner: attribute(tag, 'for') ?? 'all' };
      this.keys.set(id, this.lastKey);
    } else if (tag.local === 'node' || tag.local === 'edge') {
      // Neo4j writes types as XML attributes.
      const properties = ['labels', 'label'].flatMap((name): Property[] =>
        tag.attributes[name] ? [[name, attribute(tag, name)]] : [],
      );
      this.elements.push({ tag, line: this.reading.line, properties });
    } else if (tag.local === 'hyperedge') {
      this.reading.skip(this.reading.line, 'hyperedges are not supported');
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
      element?.properties.push([this.keys.get(id)?.name ?? id, listOrText(this.content)]);
    } else if (isDrawnLabel(tag)) {
      this.inLabel = false;
      if (this.content.trim() !== '') element?.properties.push(['label', this.content]);
    } else if (element?.tag === tag) {
      this.write(this.elements.pop()!);
    }
  }

  private write({ tag, line, properties }: Element): void {
    for (const { name, owner, defaultText } of this.keys.values()) {
      const applies = defaultText !== undefined && (owner === tag.local || owner === 'all');
      if (applies && !properties.some(([key]) => key === name)) properties.push([name, defaultText]);
    }
    if (tag.local === 'edge')
      return this.writer.edge(line, attribute(tag, 'source'), attribute(tag, 'target'), properties);
    const drawn = ['r', 'g', 'b'].every((channel) => this.keys.has(channel));
    this.writer.node(
      line,
      attribute(tag, 'id'),
      drawn ? properties.filter(([key]) => !drawingKeys.includes(key)) : properties,
    );
  }
}

function isDrawnLabel(tag: SaxesTagNS): boolean {
  return tag.local === 'NodeLabel' || tag.local === 'EdgeLabel';
}

/** GraphML has no lists, so Neo4j writes them as JSON. */
function listOrText(text: string): unknown {
  if (!/^\[".*"\]$/s.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export const graphMl = streamFormat(
  { id: 'graphml', name: 'GraphML', matches: (file) => rootElement(file) === 'graphml' },
  async (file, reading) => {
    const writer = new GraphFileWriter(reading);
    await parseXml(file.text(reading), reading, new GraphMlHandler(reading, writer));
    writer.end();
  },
);
