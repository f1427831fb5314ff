import type { AnswerEntry, EvidencePath } from '../../api/answer.js';

export interface Evidence {
  answers: AnswerEntry[];
  /** Best first. */
  paths: EvidencePath[];
}

function chainKey({ nodes, steps }: EvidencePath): string {
  return JSON.stringify([nodes[0]!.id, steps]);
}

/** Stands in for the paper's LLM: the answers are the ends of the best path and of those that follow its relations. */
export function readAnswers(paths: EvidencePath[], topicIds: string[]): Evidence {
  const leadsAway = ({ nodes }: EvidencePath): boolean => !topicIds.includes(nodes.at(-1)!.id);
  const best = paths.find(leadsAway);
  const bestChain = best && chainKey(best);
  const answers = new Map<string, AnswerEntry>();
  paths.forEach((path, index) => {
    if (!leadsAway(path) || chainKey(path) !== bestChain) return;
    const end = path.nodes.at(-1)!;
    const answer = answers.get(end.id) ?? { ...end, score: path.score, paths: [] };
    answer.paths.push(index);
    answers.set(end.id, answer);
  });
  return { answers: [...answers.values()], paths };
}
