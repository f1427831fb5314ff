import type { OpenedFile } from '../../input/OpenedFile.js';
import { limits, OverLimit } from '../../limits.js';
import type { Reading } from '../../Reading.js';
import { streamFormat } from '../Format.js';
import { drawnEdge } from '../graphFile/drawnEdge.js';
import { type GraphFileWriter, groupRelation, writeGraphFile } from '../graphFile/GraphFileWriter.js';
import type { Property } from '../PropertyGraphWriter.js';
import { scalarText } from '../scalarText.js';
import { isJson, isObject, type JsonObject, splitJson } from './splitJson.js';

const longestName = 80;

function isCanvas(file: OpenedFile): boolean {
  return (
    isJson(file) &&
    (file.extension === 'canvas' || ['"fromNode"', '"toNode"', '"width"'].every((key) => file.sample.includes(key)))
  );
}

/** A card is named by its first line, and a note by its file. */
function cardProperties(card: JsonObject): Property[] {
  const [file, url] = [scalarText(card['file']), scalarText(card['url'])];
  if (file !== '') {
    const heading = scalarText(card['subpath']).replace(/^#(\^.*)?/, '');
    const note = file.slice(file.lastIndexOf('/') + 1).replace(/\.(md|canvas)$/, '');
    return [
      ['name', heading === '' ? note : `${note}: ${heading}`],
      ['file path', file],
    ];
  }
  if (url !== '') return [['name', url]];
  const text = withoutMarkdown(scalarText(card['text'] ?? card['label']));
  const [firstLine = ''] = text.split('\n', 1);
  const name =
    firstLine.length > longestName ? `${firstLine.slice(0, longestName).replace(/\s+\S*$/, '')}…` : firstLine;
  return [
    ['name', name],
    ['description', name === text ? '' : text],
  ];
}

function withoutMarkdown(text: string): string {
  return text
    .replace(/!?\[\[(?:[^[\]|]*\|)?([^[\]]*)\]\]|!?\[([^[\]]*)\]\([^()]*\)/g, '$1$2')
    .replace(/^[ \t]*(#{1,6}|>|[-*+]( \[.\])?)[ \t]+|\*\*|__|==|~~|`/gm, '')
    .trim();
}

function boxOf(card: JsonObject): { left: number; top: number; right: number; bottom: number; area: number } {
  const [left = 0, top = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((key) =>
    Number(scalarText(card[key])),
  );
  return { left, top, right: left + width, bottom: top + height, area: width * height };
}

/** A group lists no members: they are the cards that lie inside it. Each belongs to the smallest group around it. */
function writeGroups(cards: JsonObject[], writer: GraphFileWriter): void {
  const groups = cards
    .filter((card) => card['type'] === 'group')
    .map((card) => ({ id: scalarText(card['id']), ...boxOf(card) }))
    .sort((a, b) => a.area - b.area);
  for (const card of cards) {
    const { left, top, right, bottom, area } = boxOf(card);
    const group = groups.find(
      (box) => box.area > area && box.left <= left && box.top <= top && box.right >= right && box.bottom >= bottom,
    );
    if (group) writer.edge(null, scalarText(card['id']), group.id, { type: groupRelation });
  }
}

async function readCanvas(file: OpenedFile, reading: Reading, writer: GraphFileWriter): Promise<void> {
  const cards: JsonObject[] = [];
  await splitJson(file, reading, {
    descends: (path, isArray) => path.length === (isArray ? 1 : 0),
    record(value, [list], line) {
      const record = isObject(value) ? value : {};
      const text = (key: string): string => scalarText(record[key]);
      if (list === 'nodes') {
        if (text('id') !== '' && cards.push(record) > limits.canvasCards)
          throw new OverLimit(`it has over ${limits.canvasCards.toLocaleString('en')} cards, the limit`);
        writer.node(line, text('id'), cardProperties(record));
      } else if (list === 'edges') {
        const { direction, reversed } = drawnEdge(text('fromEnd') || 'none', text('toEnd') || 'arrow');
        const [from, to] = reversed ? ['toNode', 'fromNode'] : ['fromNode', 'toNode'];
        writer.edge(line, text(from), text(to), { type: text('label').replace(/\s+/g, ' '), direction });
      }
    },
  });
  writeGroups(cards, writer);
}

export const jsonCanvas = streamFormat(
  { id: 'canvas', name: 'JSON Canvas (Obsidian)', matches: isCanvas },
  (file, reading) => writeGraphFile(reading, (writer) => readCanvas(file, reading, writer)),
);
