import { createHash } from 'node:crypto';
import type { GraphAnswer } from '../../api/answer.js';
import type { LabelContent } from '../../api/learning.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';

const mostAnswers = 100;

/** Picks FRAG-F's share of the questions by their text, so that a run can be repeated. */
export function isSampledForFeedback(question: string, rate: number): boolean {
  return createHash('sha256').update(question).digest().readUInt32BE() / 2 ** 32 < rate;
}

/** FRAG-F: the path that the model used, as a label for the classifier and the ranker. Null if it used none. */
export function modelLabel(answer: GraphAnswer, { simpleMaxHops }: PipelineSettings): LabelContent | null {
  const path = answer.paths[answer.trace.generation?.usedPath ?? -1];
  if (!path || answer.kind === 'yes-no') return null;
  // In the paper's preset the answer may lie part of the way along its path.
  const reached = path.nodes.findLastIndex(({ id }) => id === answer.answers[0]?.id);
  const steps = path.steps.slice(0, reached > 0 ? reached : undefined);
  const others = answer.chains[answer.chosenChain ?? -1]?.branches.map(({ topic }) => topic) ?? [];
  const topics = new Map([path.nodes[0]!, ...others].map(({ id, name }) => [id, { id, name }]));
  return {
    question: answer.question,
    source: 'model',
    verdict: 'right',
    answers: answer.answers.slice(0, mostAnswers).map(({ id, name }) => ({ id, name })),
    chain: steps.map(({ relation, inverse }) => ({ relation, inverse })),
    topics: [...topics.values()],
    hops: steps.length,
    route: steps.length <= simpleMaxHops ? 'simple' : 'complex',
  };
}
