import { FragError } from '../../../api/FragError.js';
import { lineBlocks } from '../../input/lineBlocks.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import { DelimitedSplitter } from './DelimitedSplitter.js';
import { edgeColumns } from './edgeColumns.js';
import { commonWidth, sampleRows, type Table } from './Table.js';

const delimiterNames = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|', space: ' ' }),
);

export function delimitedTable(file: OpenedFile, givenDelimiter: string | undefined): Table {
  const text = file.sampleIsWhole ? file.sample : file.sample.slice(0, file.sample.lastIndexOf('\n') + 1 || undefined);
  const delimiter = givenDelimiter ? checkDelimiter(givenDelimiter) : detectDelimiter(text);
  return {
    name: file.name,
    format: 'delimited',
    delimiter,
    columnNames: null,
    quotesFirstCell: text.trimStart().startsWith('"'),
    sample: sampleOf(text, delimiter),
    async read(reading, shape, onRow): Promise<void> {
      const splitter = new DelimitedSplitter(delimiter, shape, onRow);
      try {
        for await (const block of lineBlocks(file.text(reading))) splitter.write(block);
        splitter.end();
      } finally {
        reading.line = splitter.line;
      }
    },
  };
}

function checkDelimiter(given: string): string {
  const delimiter = delimiterNames.get(given.toLowerCase()) ?? given;
  if (delimiter.length === 1 && delimiter.charCodeAt(0) < 0x80 && !'"\r\n'.includes(delimiter)) return delimiter;
  throw new FragError(
    'invalid-input',
    `"${given}" cannot be a delimiter. Give one character, or tab, comma, semicolon, pipe or space.`,
  );
}

export function detectDelimiter(text: string): string {
  const declared = /^"?sep=([,;|\t])"?\r?\n/i.exec(text)?.[1];
  if (declared) return declared;
  const scores = ['\t', ',', ';', '|', ' '].map((delimiter) => {
    const rows = sampleOf(text, delimiter).filter((row) => !(row[0]?.startsWith('#') && row.length === 1));
    const width = commonWidth(rows);
    // Names hold spaces and commas by chance, but hardly ever tabs.
    const trust = delimiter === '\t' ? 2 : delimiter === ' ' ? 0.3 : width === 2 ? 0.8 : 1;
    const { head, tail } = edgeColumns(rows[0] ?? []);
    const headed = head && tail && delimiter !== ' ' ? 2 : 0;
    // The wrong delimiter cuts quoted cells in two.
    const fits = (row: string[]): number =>
      row.length !== width ? 0 : row.some((cell) => /^"[^"]*$/.test(cell)) ? 0.25 : 1;
    return { delimiter, score: headed + (trust * rows.reduce((sum, row) => sum + fits(row), 0)) / (rows.length || 1) };
  });
  return scores.reduce((best, next) => (next.score > best.score ? next : best)).delimiter;
}

export function sampleOf(text: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  const splitter = new DelimitedSplitter(delimiter, { width: 0, quoted: true }, (row) => {
    if (rows.length < sampleRows) rows.push(Array.from({ length: row.length }, (_, column) => row.text(column)));
  });
  try {
    splitter.write(Buffer.from(text));
    splitter.end();
  } catch {
    // Too many columns: this is not the delimiter, or the reading will say so with the line.
  }
  return rows;
}
