import type { HistoryEntry } from '../../api/ask.js';
import { foldText } from '../../text/tokenize.js';

/** The last asking of each question, oldest first. A follow-up is the same question only if its answer is too. */
export function withoutRepeats(entries: readonly HistoryEntry[]): HistoryEntry[] {
  const latest = new Map<string, HistoryEntry & { repeats: string[] }>();
  for (const entry of entries.toReversed()) {
    const key = JSON.stringify([foldText(entry.question).replace(/[?\s]+$/, ''), entry.after && entry.text]);
    const later = latest.get(key);
    if (later) later.repeats.push(entry.id);
    else latest.set(key, { ...entry, repeats: [] });
  }
  return [...latest.values()].reverse();
}
