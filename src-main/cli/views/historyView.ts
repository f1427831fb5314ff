import type { HistoryEntry } from '../../api/ask.js';
import { shortId } from '../findById.js';
import { moment, percent } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { cutToWidth, table } from '../output/table.js';

export function historyView(entries: HistoryEntry[], style: Style): string[] {
  const rows = entries.map(({ id, askedAt, question, text, abstained, confidence }) => [
    style.dim(shortId(id)),
    moment(askedAt),
    question,
    abstained ? style.warning('declined') : cutToWidth(text, 60),
    percent(abstained ? null : confidence),
  ]);
  return table(style, rows, { headings: ['Id', 'Asked', 'Question', 'Answer', 'Sure'], numeric: [4], indent: '' });
}
