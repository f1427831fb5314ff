import { createHash } from 'node:crypto';
import type { GraphAnswer } from '../../api/answer.js';
import type { LabelContent } from '../../api/learning.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { Plan } from '../../api/plan.js';

const mostAnswers = 100;

/** Picks FRAG-F's share of the questions by their text, so that a run can be repeated. */
export function isSampledForFeedback(question: string, rate: number): boolean {
  return createHash('sha256').update(question).digest().readUInt32BE() / 2 ** 32 < rate;
}

/** FRAG-F: the plan that the model wrote or agreed with, or the path that it used. Null if it did neither. */
export function modelLabel(answer: GraphAnswer, settings: PipelineSettings, previous?: Plan): LabelContent | null {
  if (answer.preset === 'paper') return pathLabel(answer, settings);
  const { question, reading, abstained, followsUp, trace } = answer;
  if (!reading || abstained || !['planned', 'agreed'].includes(trace.generation?.outcome ?? '')) return null;
  const answers = answer.answers.slice(0, mostAnswers).map(({ id, name }) => ({ id, name }));
  const label: LabelContent = { question, source: 'model', verdict: 'right', plan: reading.plan };
  if (answer.kind === 'list' && answer.answerCount <= mostAnswers) label.answers = answers;
  return followsUp && previous ? { ...label, follows: previous } : label;
}

function pathLabel(answer: GraphAnswer, { simpleMaxHops }: PipelineSettings): LabelContent | null {
  const path = answer.paths[answer.trace.generation?.usedPath ?? -1];
  if (!path || answer.kind === 'yes-no') return null;
  // The answer may lie part of the way along its path.
  const reached = path.nodes.findLastIndex(({ id }) => id === answer.answers[0]?.id);
  const steps = path.steps.slice(0, reached > 0 ? reached : undefined);
  const { id, name } = path.nodes[0]!;
  return {
    question: answer.question,
    source: 'model',
    verdict: 'right',
    answers: answer.answers.slice(0, mostAnswers).map(({ id, name }) => ({ id, name })),
    chain: steps.map(({ relation, inverse }) => ({ relation, inverse })),
    topics: [{ id, name }],
    hops: steps.length,
    route: steps.length <= simpleMaxHops ? 'simple' : 'complex',
  };
}
