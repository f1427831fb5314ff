import type { InputFile } from '../../input/InputFile.js';

/** A merged cell that covers several rows. Rows count from 1, and columns from 0. */
export interface MergedRange {
  column: number;
  lastLine: number;
}

const mergeTag = /<(?:\w+:)?mergeCell\s+ref=["']([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)["']/g;
const longestTag = 80;

/** By their first row. A sheet lists them after its rows, so this takes a pass of its own, without parsing the XML. */
export async function mergedRanges(sheet: InputFile): Promise<Map<number, MergedRange[]>> {
  const ranges = new Map<number, MergedRange[]>();
  let rest = '';
  for await (const piece of sheet.read(() => {})) {
    const isNear = rest.includes('<') || piece.includes('mergeCell');
    const text = rest + piece.toString('latin1', isNear ? 0 : Math.max(0, piece.length - longestTag));
    let end = 0;
    for (const { 0: tag, 1: letters, 2: first, 3: last, index } of text.includes('mergeCell')
      ? text.matchAll(mergeTag)
      : []) {
      end = index + tag.length;
      if (Number(last) <= Number(first)) continue;
      if (!ranges.has(Number(first))) ranges.set(Number(first), []);
      ranges.get(Number(first))!.push({ column: columnOf(letters)!, lastLine: Number(last) });
    }
    rest = text.slice(Math.max(end, text.length - longestTag));
  }
  return ranges;
}

/** Wraps a handler of rows, so that each row gets the merged cells that cover it. */
export function fillingDown<Cell>(
  ranges: Map<number, MergedRange[]>,
  onRow: (cells: Cell[], line: number) => void,
): (cells: Cell[], line: number) => void {
  let open: (MergedRange & { cell: Cell })[] = [];
  return (cells, line) => {
    if (open.length > 0) open = open.filter(({ lastLine }) => lastLine >= line);
    for (const { column, cell } of open) cells[column] ??= cell;
    for (const range of ranges.get(line) ?? [])
      if (cells[range.column] !== undefined) open.push({ ...range, cell: cells[range.column]! });
    onRow(cells, line);
  };
}

/** The column of a reference such as `C7`. */
export function columnOf(reference: string | undefined): number | null {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? '')?.[0];
  return letters ? [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1 : null;
}
