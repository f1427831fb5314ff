import type { HistoryEntry } from '../api/ask.js';
import type { Label } from '../api/learning.js';
import { nameKey } from '../text/tokenize.js';

/** An answer this sure would teach next to nothing. */
const settled = 0.9;

/** A refusal, or an answer with no confidence, may as well be right as wrong. */
function sureness({ abstained, confidence }: HistoryEntry): number {
  return abstained || confidence === null ? 0.5 : confidence;
}

/** The latest answer to each question that no person has labelled, the least sure first. */
export function uncertainAnswers(history: HistoryEntry[], labels: readonly Label[], limit: number): HistoryEntry[] {
  const latest = new Map(history.map((entry) => [nameKey(entry.question), entry]));
  for (const { question, source } of labels) if (source === 'person') latest.delete(nameKey(question));
  return [...latest.values()]
    .filter((entry) => sureness(entry) < settled)
    .sort((a, b) => sureness(a) - sureness(b) || Number(a.askedAt < b.askedAt) - Number(a.askedAt > b.askedAt))
    .slice(0, limit);
}
