import { format } from 'numfmt';
import type { SaxesTagNS } from 'saxes';
import { scalarText } from '../scalarText.js';
import { attribute } from '../xml/parseXml.js';

/** A number in a sheet: what it is, in a form that reads the same in every country, and how its cell shows it. */
export interface SheetNumber {
  plain: string;
  shown?: string;
}

export type NumberFormat = (number: number, stored: string) => SheetNumber | string;

const secondsPerDay = 86_400;
/** The formats that every workbook has without declaring them, where they are the same in every country. */
const builtIn: Record<string, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  15: 'd-mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'hh:mm',
  21: 'hh:mm:ss',
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
};
/** These show a date in the reader's own way, or only a part of it. */
const localDate = /^(14|16|17|22|2[7-9]|3[0-6]|5[0-8])$/;

/** For each cell style of `styles.xml`. With `from1904`, days count from 1904, as in old Mac workbooks. */
export function numberFormats(tags: SaxesTagNS[], from1904: boolean): NumberFormat[] {
  const declared = tags.filter(({ local }) => local === 'numFmt');
  const codes = new Map(declared.map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]));
  const styles = tags
    .slice(tags.findIndex(({ local }) => local === 'cellXfs') + 1)
    .filter(({ local }) => local === 'xf');
  return styles.map((style) => {
    const id = attribute(style, 'numFmtId') ?? '';
    const code = codes.get(id) ?? (Object.hasOwn(builtIn, id) ? builtIn[id] : undefined);
    // A currency's country does not change the decimal mark in a spreadsheet, though it does in the library.
    if (code !== undefined) return formatOf(code.replace(/(\[\$[^\]-]+)-[^\]]*\]/g, '$1]'), from1904);
    return localDate.test(id) ? (days) => ({ plain: isoDate(days, from1904) }) : generalNumber;
  });
}

/** A spreadsheet shows 15 digits, so its 0.30000000000000004 is 0.3. */
export function generalNumber(number: number, stored = ''): SheetNumber {
  return { plain: /^-?\d+$/.test(stored) ? stored : String(Number(number.toPrecision(15))) };
}

function formatOf(code: string, from1904: boolean): NumberFormat {
  const symbols = code.replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[_*].|\\[^-() ]/gi, '');
  const show = (number: number): string | undefined => {
    try {
      return format(code, number, { nbsp: false }).replace(/\s+/g, ' ').trim() || undefined;
    } catch {
      // A format that cannot be applied costs only the look of the value.
      return undefined;
    }
  };
  if (/^(general|@|)$/i.test(code)) return generalNumber;
  if (/\[[hms]+\]/i.test(symbols))
    return (days) => ({ plain: `${generalNumber(days * 24).plain} h`, shown: show(days) });
  if (/[dy]|mmm/i.test(symbols)) {
    // "Mar 2012" or "Monday" shows too little to tell one value from the next.
    const isWhole = /y/i.test(symbols) && /(?<!d)dd?(?!d)/i.test(symbols);
    return (days) => ({
      plain: isoDate(days, from1904),
      shown: isWhole ? show(days + (from1904 ? 1462 : 0)) : undefined,
    });
  }
  if (/[hs]/i.test(symbols) && !/general/i.test(symbols))
    return (days) => ({ plain: days < 1 && days >= 0 ? clock(days) : isoDate(days, from1904), shown: show(days) });
  // Postcodes and telephone numbers are stored as numbers, and only their format makes them whole.
  if (/^00+$|[0#]\\?[-)]\\? ?[0#]/.test(symbols))
    return (number, stored) => show(number) ?? generalNumber(number, stored);
  if (symbols.includes('%'))
    return (number) => ({ plain: `${generalNumber(number * 100).plain}%`, shown: show(number) });
  return (number, stored) => ({ ...generalNumber(number, stored), shown: show(number) });
}

function isoDate(days: number, from1904: boolean): string {
  // Spreadsheets count a 29 February 1900 that never was.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  return scalarText(new Date(epoch + Math.round(days * secondsPerDay) * 1000)).replace(/Z$/, '') || String(days);
}

function clock(days: number): string {
  return new Date(Math.round(days * secondsPerDay) * 1000).toISOString().slice(11, 19);
}
