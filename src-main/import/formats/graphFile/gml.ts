import { lineBlocks } from '../../input/lineBlocks.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import { streamFormat } from '../Format.js';
import type { Property } from '../PropertyGraphWriter.js';
import { drawnEdge } from './drawnEdge.js';
import { type GmlList, type GmlListener, GmlParser } from './GmlParser.js';
import { type Direction, type GraphFileWriter, groupRelation, writeGraphFile } from './GraphFileWriter.js';
import { plainLabel } from './plainLabel.js';

const structureKey = /^(id|source|target|gid|isGroup|root_index|graphics|LabelGraphics|edgeAnchor)$/;

class GmlWriter implements GmlListener {
  private graphs = 0;
  private direction: Direction = 'undirected';
  private drawnByYEd: boolean;

  constructor(
    private readonly writer: GraphFileWriter,
    sample: string,
    /** What the start of the file says, since `directed` may follow the first edges. */
    private readonly firstDirection: Direction = /(^|\s)directed\s+1\s/.test(sample) ? 'directed' : 'undirected',
  ) {
    this.drawnByYEd = /^\s*Creator\s+"yFiles/m.test(sample);
  }

  graph(): void {
    this.direction = this.graphs++ === 0 ? this.firstDirection : 'undirected';
  }

  member(key: string, value: string | GmlList, line: number): void {
    if (typeof value === 'string') {
      if (key === 'directed') this.direction = /^(0|false)$/i.test(value) ? 'undirected' : 'directed';
    } else if (key === 'node') {
      this.node(value, line);
    } else if (key === 'edge') {
      this.edge(value, line);
    }
  }

  private node(list: GmlList, line: number): void {
    const id = this.idAt(list, 'id');
    // igraph and NetworkX write a label for every node, if only its number.
    const properties = propertiesOf(list).filter(([key, value]) => key !== 'label' || value !== id);
    this.writer.node(line, id, properties);
    const group = this.idAt(list, 'gid');
    if (id && group) this.writer.edge(line, id, group, { type: groupRelation });
  }

  private edge(list: GmlList, line: number): void {
    const ends = [this.idAt(list, 'source'), this.idAt(list, 'target')];
    const graphics = listAt(list, 'graphics');
    const arrow = textAt(graphics, 'arrow') ?? '';
    const { direction, reversed } =
      this.drawnByYEd && graphics.length > 0
        ? drawnEdge(
            textAt(graphics, 'sourceArrow') ?? (/first|both/.test(arrow) ? 'arrow' : 'none'),
            textAt(graphics, 'targetArrow') ?? (/last|both/.test(arrow) ? 'arrow' : 'none'),
          )
        : { direction: this.direction, reversed: false };
    if (reversed) ends.reverse();
    this.writer.edge(line, ends[0], ends[1], { properties: propertiesOf(list), direction });
  }

  /** Each graph of a file numbers its own nodes. */
  private idAt(list: GmlList, key: string): string | undefined {
    const id = textAt(list, key);
    return id && this.graphs > 1 ? `${this.graphs}.${id}` : id;
  }
}

function textAt(list: GmlList, wanted: string): string | undefined {
  return list.find((entry): entry is [string, string] => entry[0] === wanted && typeof entry[1] === 'string')?.[1];
}

function listAt(list: GmlList, wanted: string): GmlList {
  return list.find((entry): entry is [string, GmlList] => entry[0] === wanted && Array.isArray(entry[1]))?.[1] ?? [];
}

function propertiesOf(list: GmlList): Property[] {
  const label = plainLabel(textAt(list, 'label') ?? textAt(listAt(list, 'LabelGraphics'), 'text') ?? '');
  const others = list.filter(([key]) => key !== 'label' && !structureKey.test(key)).flatMap(flatten);
  return label === '' ? others : [['label', label], ...others];
}

function flatten([key, value]: GmlList[number]): Property[] {
  if (typeof value !== 'string') return value.flatMap(([inner, item]) => flatten([`${key}_${inner}`, item]));
  // NetworkX marks a list of one item, and writes an empty one as text.
  return /^(_networkx_list_start|\[\]|\(\))$/.test(value) ? [] : [[key, value]];
}

function isGml({ sample }: OpenedFile): boolean {
  const start = sample.slice(0, 16_384).replace(/^[ \t]*#.*$/gm, '');
  return /^\s*(\w+\s+("[^"]*"|[\d.]+)\s+){0,20}graph\s*\[\s*(\]|(?!rankdir|splines)\w+(\s+[^\s=]|\[|\s*$))/.test(start);
}

export const gml = streamFormat({ id: 'gml', name: 'GML', matches: isGml }, (file, reading) =>
  writeGraphFile(reading, async (writer) => {
    const parser = new GmlParser(reading, new GmlWriter(writer, file.sample));
    for await (const block of lineBlocks(file.text(reading))) parser.write(block.toString());
    parser.end();
  }),
);
