import type { SaxesTagNS } from 'saxes';
import { limits } from '../../limits.js';
import { scalarText } from '../scalarText.js';
import { attribute, type XmlHandler } from '../xml/parseXml.js';

export interface CellFormats {
  strings: string[];
  dateStyles: boolean[];
  /** Days count from 1904, as in old Mac workbooks, and not from 1900. */
  from1904: boolean;
}

const secondsPerDay = 86_400;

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

/** Turns a worksheet's XML into rows of text. */
export function sheetHandler(formats: CellFormats, onRow: (cells: string[], line: number) => void): XmlHandler {
  const content = new RichText();
  let cells: string[] = [];
  let line = 0;
  let column = -1;
  return {
    open(tag): void {
      content.open(tag);
      if (tag.local === 'row') line = Number(attribute(tag, 'r')) || line + 1;
      if (tag.local === 'c') column = columnOf(attribute(tag, 'r')) ?? column + 1;
    },
    text: (text) => content.text(text),
    close(tag): void {
      content.close(tag);
      const text = tag.local === 'c' ? cellText(tag, content.take(), formats).trim() : '';
      if (text !== '' && column < limits.columns) cells[column] = text;
      if (tag.local !== 'row') return;
      if (cells.length > 0) onRow(cells, line);
      cells = [];
      column = -1;
    },
  };
}

function columnOf(reference: string | undefined): number | null {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? '')?.[0];
  return letters ? [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1 : null;
}

function cellText(cell: SaxesTagNS, stored: string, { strings, dateStyles, from1904 }: CellFormats): string {
  const type = attribute(cell, 't') ?? 'n';
  if (stored === '' || type === 'e') return '';
  if (type === 's') return strings[Number(stored)] ?? '';
  if (type === 'b') return stored === '1' ? 'true' : 'false';
  if (type !== 'n' || !Number.isFinite(Number(stored))) return stored;
  // A spreadsheet shows 15 digits, so its 0.30000000000000004 is 0.3.
  if (!dateStyles[Number(attribute(cell, 's') ?? 0)])
    return /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return scalarText(new Date(epoch + Math.round(Number(stored) * secondsPerDay) * 1000)).replace(/Z$/, '');
}
