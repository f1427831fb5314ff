import type { AnswerEntry, GraphAnswer } from '../../api/answer.js';

/** Lists only the first answers of the chains that were not chosen, and keeps the paths still needed, the answers' first. */
export function trimRivals(answer: GraphAnswer, rivalAnswers: number): GraphAnswer {
  if (answer.chains.length === 0) return answer;
  const kept = new Map<number, number>();
  const keep = (path: number): number => kept.get(path) ?? kept.set(path, kept.size).get(path)!;
  const renumbered = (entries: AnswerEntry[]): AnswerEntry[] =>
    entries.map((entry) => ({ ...entry, paths: entry.paths.map(keep) }));
  const answers = renumbered(answer.answers);
  const citations = answer.citations.map(keep);
  const chains = answer.chains.map((chain, index) => ({
    ...chain,
    answers: renumbered(index === answer.chosenChain ? chain.answers : chain.answers.slice(0, rivalAnswers)),
  }));
  return { ...answer, answers, citations, chains, paths: Array.from(kept.keys(), (path) => answer.paths[path]!) };
}
