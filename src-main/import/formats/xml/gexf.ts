import type { SaxesTagNS } from 'saxes';
import type { Reading } from '../../Reading.js';
import { streamFormat } from '../Format.js';
import type { Property } from '../PropertyGraphWriter.js';
import { GraphFileWriter } from './GraphFileWriter.js';
import { attribute, parseXml, rootElement, type XmlHandler } from './parseXml.js';

interface Declaration {
  title: string;
  isList: boolean;
  defaultText?: string;
}

interface Element {
  tag: SaxesTagNS;
  line: number | null;
  values: [id: string, text: string][];
}

class GexfHandler implements XmlHandler {
  private readonly declarations = { node: new Map<string, Declaration>(), edge: new Map<string, Declaration>() };
  private declaring: 'node' | 'edge' = 'node';
  private lastDeclaration: Declaration | undefined;
  private readonly elements: Element[] = [];
  private content = '';

  constructor(
    private readonly reading: Reading,
    private readonly writer: GraphFileWriter,
  ) {}

  open(tag: SaxesTagNS): void {
    this.content = '';
    const id = attribute(tag, 'for') ?? attribute(tag, 'id') ?? '';
    if (tag.local === 'attributes') {
      this.declaring = attribute(tag, 'class') === 'edge' ? 'edge' : 'node';
    } else if (tag.local === 'attribute') {
      this.lastDeclaration = {
        title: attribute(tag, 'title') ?? id,
        isList: /^list/.test(attribute(tag, 'type') ?? ''),
      };
      this.declarations[this.declaring].set(id, this.lastDeclaration);
    } else if (tag.local === 'node' || tag.local === 'edge') {
      this.elements.push({ tag, line: this.reading.line, values: [] });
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

  private write({ tag, line, values }: Element): void {
    const declarations = tag.local === 'node' ? this.declarations.node : this.declarations.edge;
    for (const [id, { defaultText }] of declarations) {
      if (defaultText !== undefined && !values.some(([given]) => given === id)) values.push([id, defaultText]);
    }
    const properties = values.map(([id, text]): Property => {
      const declaration = declarations.get(id);
      return [declaration?.title ?? id, declaration?.isList ? text.replace(/^\[|\]$/g, '').split(/[|,;]/) : text];
    });

    if (tag.local === 'edge') {
      for (const key of ['label', 'kind', 'weight'])
        if (tag.attributes[key]) properties.push([key, attribute(tag, key)]);
      return this.writer.edge(line, attribute(tag, 'source'), attribute(tag, 'target'), properties);
    }
    const id = attribute(tag, 'id');
    const label = attribute(tag, 'label');
    // NetworkX repeats the id here, and keeps the real name among the attributes.
    if (label !== undefined && label !== id) properties.unshift(['name', label]);
    this.writer.node(line, id, properties);
    const parent = attribute(tag, 'pid') ?? this.elements.at(-1)?.tag.attributes['id']?.value;
    if (id && parent) this.writer.edge(line, id, parent, [['relation', 'part of']]);
  }
}

export const gexf = streamFormat(
  { id: 'gexf', name: 'GEXF', matches: (file) => rootElement(file) === 'gexf' },
  async (file, reading) => {
    const writer = new GraphFileWriter(reading);
    await parseXml(file.text(reading), reading, new GexfHandler(reading, writer));
    writer.end();
  },
);
