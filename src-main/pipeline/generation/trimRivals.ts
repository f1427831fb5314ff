import type { AnswerEntry, GraphAnswer } from '../../api/answer.js';

/** Cuts each chain's own list of answers, and keeps the paths still needed, with those of `answers` first. */
export function trimRivals(answer: GraphAnswer, rivalAnswers: number): GraphAnswer {
  if (answer.chains.length === 0) return answer;
  const kept = new Map<number, number>();
  const keep = (path: number): number => kept.get(path) ?? kept.set(path, kept.size).get(path)!;
  const renumbered = (entries: AnswerEntry[]): AnswerEntry[] =>
    entries.map((entry) => ({ ...entry, paths: entry.paths.map(keep) }));
  const answers = renumbered(answer.answers);
  const citations = answer.citations.map(keep);
  const chains = answer.chains.map((chain) => ({
    ...chain,
    answers: renumbered(chain.answers.slice(0, rivalAnswers)),
  }));
  return { ...answer, answers, citations, chains, paths: Array.from(kept.keys(), (path) => answer.paths[path]!) };
}
