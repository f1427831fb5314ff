import { posix } from 'node:path';
import type { SaxesTagNS } from 'saxes';
import { FragError } from '../../../api/FragError.js';
import type { InputFile } from '../../input/InputFile.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import { toUtf8 } from '../../input/toUtf8.js';
import { isWorkbook, zipEntries } from '../../input/zipEntries.js';
import { attribute, parseXml, type XmlFaults, type XmlHandler } from '../xml/parseXml.js';
import { type CellFormats, RichText, sheetHandler } from './sheetHandler.js';
import { ArrayRow, sampleRows, type Table } from './Table.js';

// The date formats that every workbook has without declaring them.
const builtInDateFormat = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;

/** One table for each visible sheet of an xlsx file that has rows. */
export async function workbookTables(file: OpenedFile): Promise<Table[]> {
  const entries = await zipEntries(await file.seekable(), file.name);
  if (!isWorkbook(entries))
    throw new FragError('bad-file', `${file.name}: an archive inside another cannot be read. Unpack it first.`);
  const damaged = (): never => {
    throw new FragError('bad-file', `${file.name}: the workbook is damaged. Save it again.`);
  };
  const parse = async (
    path: string,
    handler: Partial<XmlHandler>,
    onBytes: (bytes: number) => void = () => {},
    enough = (): boolean => false,
  ): Promise<void> => {
    const entry = entries.find(({ name }) => name === path);
    const faults: XmlFaults = { line: null, skip: () => void (enough() || damaged()), mended() {}, warn() {} };
    if (entry) await parseXml(textOf(entry, onBytes, enough), faults, { open() {}, text() {}, close() {}, ...handler });
  };
  const tagsOf = async (path: string): Promise<SaxesTagNS[]> => {
    const tags: SaxesTagNS[] = [];
    await parse(path, { open: (tag) => tags.push(tag) });
    return tags;
  };

  const workbook = await tagsOf('xl/workbook.xml');
  const links = await tagsOf('xl/_rels/workbook.xml.rels');
  const formats: CellFormats = {
    strings: [],
    dateStyles: findDateStyles(await tagsOf('xl/styles.xml')),
    from1904: workbook.some((tag) => /^(1|true)$/.test(attribute(tag, 'date1904') ?? '')),
  };
  const richText = new RichText();
  await parse('xl/sharedStrings.xml', {
    open: (tag) => richText.open(tag),
    text: (text) => richText.text(text),
    close: (tag) => (tag.local === 'si' ? formats.strings.push(richText.take()) : richText.close(tag)),
  });

  const tables: Table[] = [];
  for (const sheet of workbook.filter(
    (tag) => tag.local === 'sheet' && !/hidden/i.test(attribute(tag, 'state') ?? ''),
  )) {
    const linkId = Object.values(sheet.attributes).find(({ local }) => local === 'id')?.value;
    const target = links.find((link) => attribute(link, 'Id') === linkId)?.attributes['Target']?.value ?? '';
    const path = posix.resolve('/xl', target).slice(1);
    const sample: string[][] = [];
    await parse(
      path,
      sheetHandler(formats, (cells) => sample.push(cells)),
      undefined,
      () => sample.length >= sampleRows,
    );
    if (sample.length === 0) continue;
    // A sheet does not store its empty cells.
    const width = sample.reduce((widest, row) => Math.max(widest, row.length), 0);
    const padded = (cells: string[]): string[] =>
      Array.from({ length: Math.max(width, cells.length) }, (_, at) => cells[at] ?? '');
    tables.push({
      name: `${file.name}/${attribute(sheet, 'name') ?? ''}`,
      format: 'xlsx',
      delimiter: null,
      columnNames: null,
      sample: sample.slice(0, sampleRows).map(padded),
      read: (reading, _shape, onRow) =>
        parse(
          path,
          sheetHandler(formats, (cells, line) => onRow(new ArrayRow(padded(cells), line))),
          (bytes) => {
            reading.onContent(bytes);
            reading.onStoredBytes(bytes);
          },
        ),
    });
  }
  if (tables.length === 0) throw new FragError('bad-file', `${file.name}: the workbook has no rows.`);
  return tables.length === 1 ? [{ ...tables[0]!, name: file.name }] : tables;
}

async function* textOf(
  entry: InputFile,
  onBytes: (bytes: number) => void,
  enough: () => boolean,
): AsyncGenerator<Buffer> {
  for await (const piece of toUtf8(entry.read(onBytes), { encoding: 'utf-8', carriageReturns: false }, () => {})) {
    yield piece;
    if (enough()) return;
  }
}

/** For each cell style, whether it shows its number as a date. */
function findDateStyles(tags: SaxesTagNS[]): boolean[] {
  const codes = new Map(
    tags
      .filter(({ local }) => local === 'numFmt')
      .map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]),
  );
  const styles = tags
    .slice(tags.findIndex(({ local }) => local === 'cellXfs') + 1)
    .filter(({ local }) => local === 'xf');
  return styles.map((style) => {
    const id = attribute(style, 'numFmtId') ?? '';
    const code = codes.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
    return code === undefined ? builtInDateFormat.test(id) : /[dy]/i.test(code);
  });
}
