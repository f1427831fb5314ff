import { number } from '../output/format.js';
import type { Style } from '../output/Style.js';

/** Says how to see the rest, when a list goes on. */
export function pageNote(style: Style, offset: number, shown: number, total: number): string[] {
  const end = offset + shown;
  if (end >= total) return [];
  return ['', style.dim(`${number(offset + 1)} to ${number(end)} of ${number(total)}. For more: --offset ${end}`)];
}
