import { posix } from 'node:path';
import type { SaxesTagNS } from 'saxes';
import { FragError } from '../../../api/FragError.js';
import type { InputFile } from '../../input/InputFile.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import { toUtf8 } from '../../input/toUtf8.js';
import { isWorkbook, zipEntries } from '../../input/zipEntries.js';
import { attribute, parseXml, type XmlFaults, type XmlHandler } from '../xml/parseXml.js';
import { fillingDown, mergedRanges } from './mergedCells.js';
import { numberFormats } from './numberFormats.js';
import { type CellFormats, plainText, RichText, type SheetCell, sheetHandler, SheetRow } from './sheetHandler.js';
import { sampleRows, type Table } from './Table.js';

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
    styles: numberFormats(
      await tagsOf('xl/styles.xml'),
      workbook.some((tag) => /^(1|true)$/.test(attribute(tag, 'date1904') ?? '')),
    ),
  };
  const richText = new RichText();
  await parse('xl/sharedStrings.xml', {
    open: (tag) => richText.open(tag),
    text: (text) => richText.text(text),
    close: (tag) => (tag.local === 'si' ? formats.strings.push(richText.take()) : richText.close(tag)),
  });

  const tables: Table[] = [];
  const sheets = workbook.filter((tag) => tag.local === 'sheet');
  const isHidden = (sheet: SaxesTagNS): boolean => /hidden/i.test(attribute(sheet, 'state') ?? '');
  const hidden = sheets.filter(isHidden).map((sheet) => attribute(sheet, 'name'));
  for (const sheet of sheets.filter((one) => !isHidden(one))) {
    const linkId = Object.values(sheet.attributes).find(({ local }) => local === 'id')?.value;
    const target = links.find((link) => attribute(link, 'Id') === linkId)?.attributes['Target']?.value ?? '';
    const path = posix.resolve('/xl', target).slice(1);
    const entry = entries.find(({ name }) => name === path);
    if (!entry) continue;
    const merged = await mergedRanges(entry);
    const sample: SheetCell[][] = [];
    const gather = fillingDown<SheetCell>(merged, (cells) => sample.push(cells));
    await parse(path, sheetHandler(formats, gather), undefined, () => sample.length >= sampleRows);
    if (sample.length === 0) continue;
    const width = sample.reduce((widest, row) => Math.max(widest, row.length), 0);
    const name = `${file.name}/${attribute(sheet, 'name') ?? ''}`;
    tables.push({
      name,
      path: name,
      format: 'xlsx',
      delimiter: null,
      columnNames: null,
      sample: sample
        .slice(0, sampleRows)
        .map((cells) => Array.from({ length: width }, (_, at) => plainText(cells[at]))),
      read(reading, _shape, onRow): Promise<void> {
        const hand = fillingDown<SheetCell>(merged, (cells, line) => onRow(new SheetRow(cells, width, line)));
        if (hidden.length > 0 && tables[0]!.path === name)
          reading.warn(`hidden sheets were left out: ${hidden.join(', ')}`);
        const warn = (): void =>
          reading.warn('some formulas have no saved result, and were left out. Open the workbook and save it again');
        return parse(path, sheetHandler(formats, hand, warn), (bytes) => {
          // A preview's budget is for text, and a sheet's XML is packed to about a third of that.
          reading.onContent(3 * bytes);
          reading.onStoredBytes(bytes);
        });
      },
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
