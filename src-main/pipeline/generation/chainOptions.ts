import type { AnswerEntry, GraphAnswer } from '../../api/answer.js';
import type { GenerationSettings } from '../../api/pipelineSettings.js';
import { labelOf, promptText, shortened } from './promptText.js';
import { trimRivals } from './trimRivals.js';

/** A chain as it is offered to a model. */
export interface ChainOption {
  chain: number;
  text: string;
  /** The first answers; `place` is the index among the chain's own. */
  shown: { label: string; place: number }[];
  total: number;
}

const shownAnswers = 5;
const mostOptions = 9;

/** For yes or no, the entity that makes it true, or else what the graph holds in its place. */
export function entriesOf(answer: GraphAnswer, chain: number): AnswerEntry[] {
  return chain === answer.chosenChain && answer.answers.length > 0 ? answer.answers : answer.chains[chain]!.answers;
}

function optionOf(answer: GraphAnswer, chain: number): ChainOption {
  const entries = entriesOf(answer, chain);
  const { text, answerCount } = answer.chains[chain]!;
  const shown = entries
    .slice(0, shownAnswers)
    .flatMap((entry, place) => (entry.paths.length > 0 ? { label: labelOf(entry), place } : []));
  const total = entries === answer.answers ? answer.answerCount : answerCount;
  return { chain, text: shortened(promptText(text), 300), shown, total: Math.max(total, entries.length) };
}

/** The graph's own choice, then the rivals near enough to it that a model's opinion is worth having. */
export function chainOptions(answer: GraphAnswer, { rivalReach }: GenerationSettings): ChainOption[] {
  if (answer.chosenChain === null) return [];
  const chosen = optionOf(answer, answer.chosenChain);
  if (chosen.shown.length === 0) return [];
  // Only retrieval can work out another chain's verdict, or a number that is not a count of the answers.
  if (answer.kind === 'yes-no' || (answer.kind === 'count' && answer.count !== answer.answerCount)) return [chosen];
  const least = answer.chains[chosen.chain]!.score * rivalReach;
  const rivals = answer.chains.flatMap(({ score }, chain) =>
    chain !== chosen.chain && score >= least ? optionOf(answer, chain) : [],
  );
  return [chosen, ...rivals.filter(({ shown }) => shown.length > 0)].slice(0, mostOptions);
}

/** The answer as if retrieval had chosen this chain. */
export function withChain(answer: GraphAnswer, chain: number, rivalAnswers: number): GraphAnswer {
  if (chain === answer.chosenChain) return trimRivals(answer, rivalAnswers);
  const { answers, answerCount, score } = answer.chains[chain]!;
  const share = Math.min(1, score / answer.chains[answer.chosenChain!]!.score || 0);
  const confidence = answer.confidence === null ? null : answer.confidence * share;
  const count = answer.kind === 'count' ? answerCount : null;
  return trimRivals(
    { ...answer, answers, answerCount, count, confidence, citations: [], chosenChain: chain },
    rivalAnswers,
  );
}

/** The answer when the model finds that no chain fits the question. */
export function withNoChain(answer: GraphAnswer, rivalAnswers: number): GraphAnswer {
  const message = 'The model found that none of the closest facts in this graph answers the question.';
  const firstSteps = answer.chains.flatMap(({ branches }) => branches[0]?.steps[0] ?? []);
  const relations = [...new Map(firstSteps.map((step) => [`${step.inverse} ${step.relation}`, step])).values()];
  return trimRivals(
    {
      ...answer,
      answers: [],
      answerCount: 0,
      count: null,
      verdict: null,
      abstained: true,
      abstention: { reason: 'no-fact', message, nearestNames: [], relations },
      confidence: 0,
      text: message,
      textSource: 'llm',
      citations: [],
      chosenChain: null,
    },
    rivalAnswers,
  );
}
