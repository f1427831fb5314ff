import type { SaxesTagNS } from 'saxes';
import { readNumber } from '../../../text/values/readNumber.js';
import { limits } from '../../limits.js';
import { attribute, type XmlHandler } from '../xml/parseXml.js';
import { columnOf } from './mergedCells.js';
import { generalNumber, type NumberFormat, type SheetNumber } from './numberFormats.js';
import { ArrayRow } from './Table.js';

export interface CellFormats {
  strings: string[];
  styles: NumberFormat[];
}

export type SheetCell = string | SheetNumber;

/** Gathers a string's runs and a cell's value, without the formula or the pronunciation guides beside them. */
export class RichText {
  private content = '';
  private inText = false;
  private inGuide = false;

  open({ local }: SaxesTagNS): void {
    this.inGuide ||= local === 'rPh';
    this.inText = (local === 't' || local === 'v') && !this.inGuide;
  }

  text(text: string): void {
    if (this.inText) this.content += text;
  }

  close({ local }: SaxesTagNS): void {
    this.inText = false;
    if (local === 'rPh') this.inGuide = false;
  }

  take(): string {
    const text = this.content.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    this.content = '';
    return text;
  }
}

/** Turns a worksheet's XML into rows. `onUncomputed` hears of each formula that was saved without its result. */
export function sheetHandler(
  formats: CellFormats,
  onRow: (cells: SheetCell[], line: number) => void,
  onUncomputed = (): void => {},
): XmlHandler {
  const content = new RichText();
  let cells: SheetCell[] = [];
  let line = 0;
  let column = -1;
  let hasFormula = false;
  return {
    open(tag): void {
      content.open(tag);
      if (tag.local === 'row') line = Number(attribute(tag, 'r')) || line + 1;
      if (tag.local === 'c') column = columnOf(attribute(tag, 'r')) ?? column + 1;
      hasFormula = tag.local === 'f' || (hasFormula && tag.local !== 'c');
    },
    text: (text) => content.text(text),
    close(tag): void {
      content.close(tag);
      const cell = tag.local === 'c' ? cellOf(tag, content.take(), formats) : '';
      if (cell !== '' && column < limits.columns) cells[column] = cell;
      if (cell === '' && hasFormula && tag.local === 'c' && (attribute(tag, 't') ?? 'n') === 'n') onUncomputed();
      if (tag.local !== 'row') return;
      if (cells.length > 0) onRow(cells, line);
      cells = [];
      column = -1;
    },
  };
}

function cellOf(cell: SaxesTagNS, stored: string, { strings, styles }: CellFormats): SheetCell {
  const type = attribute(cell, 't') ?? 'n';
  if (stored === '' || type === 'e') return '';
  if (type === 's') return strings[Number(stored)]?.trim() ?? '';
  if (type === 'b') return stored === '1' ? 'true' : 'false';
  if (type !== 'n' || !Number.isFinite(Number(stored))) return stored.trim();
  return (styles[Number(attribute(cell, 's') ?? 0)] ?? generalNumber)(Number(stored), stored);
}

export class SheetRow extends ArrayRow {
  constructor(
    private readonly sheetCells: SheetCell[],
    width: number,
    line: number,
  ) {
    // A sheet does not store its empty cells.
    super(
      Array.from({ length: Math.max(width, sheetCells.length) }, (_, at) => plainText(sheetCells[at])),
      line,
    );
  }

  shown(column: number): string | undefined {
    const cell = this.sheetCells[column];
    return typeof cell === 'object' ? (cell.shown ?? cell.plain) : undefined;
  }

  /** As it is shown, with its currency, unless that has lost digits. */
  override value(column: number): string {
    const [plain, shown] = [this.text(column), this.shown(column)];
    return shown !== undefined && readNumber(shown, '.')?.number === Number(plain) ? shown : plain;
  }
}

export function plainText(cell: SheetCell | undefined): string {
  return typeof cell === 'object' ? cell.plain : (cell ?? '');
}
