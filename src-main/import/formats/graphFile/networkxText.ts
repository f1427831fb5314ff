import { lineBlocks } from '../../input/lineBlocks.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { streamFormat } from '../Format.js';
import { isObject } from '../json/splitJson.js';
import { shareOf } from '../table/Table.js';
import { type GraphFileWriter, writeGraphFile } from './GraphFileWriter.js';

const withAttributes = /^([^{]*[^\s{,;|]) ?([\t,;|]| (?=\{)) ?(\{(['"‘].*)?\})$/;
const comment = /^(#|```)/;
const weighted = /^(\S+) +(\S+) +(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)$/;
const adjacencyHeader = /^#.*\n#\sGMT\s\w{3}\s\w{3}\s.*\n#.*\n/;
const pythonToken = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|np\.\w+\(([^()']*)\)|\b(?:True|False|None|nan|inf)\b|,?\)|\(/g;
const spacesInNames = 'Names with spaces need another delimiter: write the file with delimiter="\\t", or as GraphML';

/** `write_edgelist` ends each line in a Python dictionary; `write_adjlist` starts with three comments. */
function isNetworkxText(file: OpenedFile): boolean {
  if (adjacencyHeader.test(file.sample.replaceAll('\r', '')) || file.extension === 'adjlist')
    return file.encoding !== null;
  const lines = dataLines(file);
  if (isWeightedList(lines, file.extension)) return true;
  const isEdge = (line: string): boolean => {
    const [, ends = '', delimiter = '', attributes = ''] = withAttributes.exec(line) ?? [];
    return (
      attributes !== '' &&
      !attributes.startsWith('{"') &&
      (delimiter === ' ' ? ends.includes(' ') : ends.split(delimiter).length === 2)
    );
  };
  return shareOf(lines, isEdge) >= 0.5;
}

function dataLines(file: OpenedFile): string[] {
  return file
    .sampleLines()
    .filter((line) => !comment.test(line))
    .map(unquoteCells);
}

/** As a spreadsheet saves the list again. */
function unquoteCells(line: string): string {
  if (!/\}"?$/.test(line)) return line;
  return line.replace(/(?<=^|[\t,;|])"([^"]*(?:""[^"]*)*)"(?=$|[\t,;|])/g, (_, cell: string) =>
    cell.replaceAll('""', '"'),
  );
}

/** `a b 3` is also a triple, unless the file's name says otherwise or the names in the middle come first elsewhere. */
function isWeightedList(lines: string[], extension: string): boolean {
  const rows = lines.map((line) => weighted.exec(line)?.slice(1) ?? []);
  if (shareOf(rows, (row) => row.length > 0) < 0.95) return false;
  const heads = new Set(rows.map(([head]) => head));
  return (
    /^(edgelist|edges|ncol)$/.test(extension) ||
    shareOf(rows, ([, tail = '']) => /\p{L}/u.test(tail) && heads.has(tail)) > 0.3
  );
}

function parseDictionary(text: string): Record<string, unknown> | null {
  const json = text.replace(pythonToken, (found, wrapped?: string) => {
    if (/^['"]/.test(found))
      return `"${found.slice(1, -1).replace(/\\.|"/g, (mark) => ({ "\\'": "'", '"': '\\"', '\\x': '\\u00' })[mark] ?? mark)}"`;
    return wrapped ?? { True: 'true', False: 'false', '(': '[', ')': ']', ',)': ']' }[found] ?? 'null';
  });
  try {
    const value: unknown = JSON.parse(json);
    return isObject(value) ? value : null;
  } catch {
    return null;
  }
}

async function readLines(file: OpenedFile, reading: Reading, writer: GraphFileWriter): Promise<void> {
  const lines = dataLines(file);
  const hasAttributes = lines.some((line) => withAttributes.test(line));
  const listDelimiter =
    ['\t', ',', ';', '|'].find((mark) => shareOf(lines, (line) => line.includes(mark)) > 0.3) ?? ' ';
  const isAdjacency = adjacencyHeader.test(file.sample.replaceAll('\r', '')) || file.extension === 'adjlist';
  if (isAdjacency && !hasAttributes && listDelimiter === ' ')
    reading.warn(`each space was taken to part two nodes. ${spacesInNames}`);

  // In the multi-line form, a node and its number of neighbours come first, and then one neighbour a line.
  let source: string | undefined;
  let line = 0;
  for await (const block of lineBlocks(file.text(reading))) {
    for (const untrimmed of block.toString().replace(/\n$/, '').split('\n')) {
      reading.line = ++line;
      const text = unquoteCells(untrimmed.trim());
      if (text === '' || comment.test(text)) continue;
      const [, ends = '', delimiter = '', attributes] = withAttributes.exec(text) ?? [];
      if (attributes !== undefined) {
        const names = isAdjacency ? [source, ends] : ends.split(delimiter);
        const dictionary = parseDictionary(attributes);
        if (names.length !== 2) reading.skip(line, `expected two nodes but found ${names.length}. ${spacesInNames}`);
        else if (!dictionary) reading.skip(line, "the edge's attributes are not plain values");
        else writer.edge(line, names[0], names[1], { properties: Object.entries(dictionary) });
      } else if (!isAdjacency) {
        const [, from, to, weight] = weighted.exec(text) ?? [];
        if (weight) writer.edge(line, from, to, { properties: [['weight', weight]] });
        else reading.skip(line, 'expected two nodes and then a weight, or their attributes in braces');
      } else if (hasAttributes) {
        source = /^(.+)[\s,;|]\d+$/.exec(text)?.[1];
        writer.node(line, source, []);
      } else {
        const [first, ...neighbours] = text.split(listDelimiter).filter((name) => name !== '');
        writer.node(line, first, []);
        for (const neighbour of neighbours) writer.edge(line, first, neighbour, {});
      }
    }
  }
}

export const networkxText = streamFormat(
  {
    id: 'networkx',
    name: 'NetworkX edge or adjacency list',
    aliases: ['edgelist', 'adjlist'],
    matches: isNetworkxText,
  },
  (file, reading) => writeGraphFile(reading, (writer) => readLines(file, reading, writer), { sharesIds: true }),
);
