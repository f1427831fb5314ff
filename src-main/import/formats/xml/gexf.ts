import type { SaxesTagNS } from 'saxes';
import type { Reading } from '../../Reading.js';
import { streamFormat } from '../Format.js';
import { type Direction, type GraphFileWriter, groupRelation, writeGraphFile } from '../graphFile/GraphFileWriter.js';
import type { Property } from '../PropertyGraphWriter.js';
import { attribute, parseXml, rootElement, type XmlHandler } from './parseXml.js';

interface Declaration {
  title: string;
  type: string;
  defaultText?: string;
}

interface Element {
  tag: SaxesTagNS;
  line: number | null;
  values: [id: string, text: string][];
  /** The times at which it is there, in a graph that changes. */
  spells: SaxesTagNS[];
  parents: string[];
}

class GexfHandler implements XmlHandler {
  private readonly declarations = { node: new Map<string, Declaration>(), edge: new Map<string, Declaration>() };
  private declaring: 'node' | 'edge' = 'node';
  private lastDeclaration: Declaration | undefined;
  private readonly elements: Element[] = [];
  private content = '';
  private direction: Direction = 'unstated';

  constructor(
    private readonly reading: Reading,
    private readonly writer: GraphFileWriter,
  ) {}

  open(tag: SaxesTagNS): void {
    this.content = '';
    const id = attribute(tag, 'for') ?? attribute(tag, 'id') ?? '';
    if (tag.local === 'graph') {
      this.direction = directionOf(attribute(tag, 'defaultedgetype')) ?? 'unstated';
    } else if (tag.local === 'attributes') {
      this.declaring = attribute(tag, 'class') === 'edge' ? 'edge' : 'node';
    } else if (tag.local === 'attribute') {
      this.lastDeclaration = {
        title: attribute(tag, 'title') ?? id,
        type: attribute(tag, 'type') ?? '',
      };
      this.declarations[this.declaring].set(id, this.lastDeclaration);
    } else if (tag.local === 'node' || tag.local === 'edge') {
      this.elements.push({ tag, line: this.reading.line, values: [], spells: [tag], parents: [] });
    } else if (tag.local === 'spell') {
      this.elements.at(-1)?.spells.push(tag);
    } else if (tag.local === 'parent') {
      this.elements.at(-1)?.parents.push(id);
    } else if (tag.local === 'attvalue') {
      this.elements.at(-1)?.values.push([id, attribute(tag, 'value') ?? '']);
    }
  }

  text(text: string): void {
    this.content += text;
  }

  close(tag: SaxesTagNS): void {
    if (tag.local === 'default' && this.lastDeclaration) this.lastDeclaration.defaultText = this.content;
    else if (this.elements.at(-1)?.tag === tag) this.write(this.elements.pop()!);
  }

  private write({ tag, line, values, spells, parents }: Element): void {
    const declarations = tag.local === 'node' ? this.declarations.node : this.declarations.edge;
    for (const [id, { defaultText }] of declarations) {
      if (defaultText !== undefined && !values.some(([given]) => given === id)) values.push([id, defaultText]);
    }
    const properties = values.map(([id, text]): Property => {
      const declaration = declarations.get(id);
      return [declaration?.title ?? id, valueOf(text, declaration?.type ?? '')];
    });
    for (const spell of spells) {
      for (const key of ['start', 'end', 'timestamp']) {
        const time = attribute(spell, key) ?? attribute(spell, `${key}open`);
        if (time) properties.push([key, time]);
      }
    }

    if (tag.local === 'edge') {
      for (const key of ['label', 'kind', 'weight'])
        if (tag.attributes[key]) properties.push([key, attribute(tag, key)]);
      const direction = directionOf(attribute(tag, 'type')) ?? this.direction;
      return this.writer.edge(line, attribute(tag, 'source'), attribute(tag, 'target'), { properties, direction });
    }
    const id = attribute(tag, 'id');
    const label = attribute(tag, 'label');
    // NetworkX repeats the id here, and keeps the real name among the attributes.
    if (label !== undefined && label !== id) properties.unshift(['name', label]);
    this.writer.node(line, id, properties);
    const parent = attribute(tag, 'pid') ?? this.elements.at(-1)?.tag.attributes['id']?.value;
    for (const group of [parent, ...parents])
      if (id && group) this.writer.edge(line, id, group, { type: groupRelation });
  }
}

function directionOf(type: string | undefined): Direction | null {
  return type === 'directed' ? type : type === 'undirected' || type === 'mutual' ? 'undirected' : null;
}

function valueOf(text: string, type: string): string | string[] {
  if (/^(double|float)$/.test(type) && !/\d/.test(text)) return '';
  if (!type.startsWith('list')) return text;
  // An item that holds a separator is in quotes.
  const items = text.replace(/^\[|\]$/g, '').matchAll(/\s*(?:"([^"]*)"|'([^']*)'(?=\s*(?:[|,;]|$))|([^|,;]+))/g);
  return [...items].map(([, double, single, bare]) => double ?? single ?? bare!);
}

export const gexf = streamFormat(
  { id: 'gexf', name: 'GEXF', matches: (file) => rootElement(file) === 'gexf' },
  (file, reading) =>
    writeGraphFile(reading, (writer) => parseXml(file.text(reading), reading, new GexfHandler(reading, writer))),
);
