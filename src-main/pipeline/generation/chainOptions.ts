import type { AnswerEntry, Chain, GraphAnswer, LinkedEntity } from '../../api/answer.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import { replyOf } from '../reply/replyOf.js';
import { LeadIn } from './LeadIn.js';
import { labelOf, promptText, shortened } from './promptText.js';
import { trimRivals } from './trimRivals.js';
import { beyondDoubt } from '../reply/Replier.js';

/** A chain as it is offered to a model. */
export interface ChainOption {
  chain: number;
  text: string;
  /** The first answers; `place` is the index among the chain's own. */
  shown: { label: string; place: number }[];
  total: number;
  leadIn: LeadIn;
}

const shownAnswers = 5;
const mostOptions = 9;

/** For yes or no, the entity that makes it true, or else what the graph holds in its place. */
export function entriesOf(answer: GraphAnswer, chain: number): AnswerEntry[] {
  return chain === answer.chosenChain && answer.answers.length > 0 ? answer.answers : answer.chains[chain]!.answers;
}

function optionOf(answer: GraphAnswer, chain: number, settings: PipelineSettings): ChainOption {
  const entries = entriesOf(answer, chain);
  const { text, answerCount, branches } = answer.chains[chain]!;
  // What stands in place of a "no" is cited from the chain's own list, which will be trimmed.
  const most = answer.verdict === false ? Math.min(shownAnswers, settings.default.rivalAnswers) : shownAnswers;
  const shown = entries
    .slice(0, most)
    .flatMap((entry, place) => (entry.paths.length > 0 ? { label: labelOf(entry), place } : []));
  const total = entries === answer.answers ? answer.answerCount : answerCount;
  // A question for yes or no holds a claim that may be false, so its words are left out.
  const claims = answer.kind === 'yes-no';
  const leadIn = new LeadIn({
    question: claims ? '' : answer.question,
    relations: branches.flatMap(({ steps }) => steps.map(({ name }) => name)),
    topics: branches.filter(({ steps }) => steps.length > 0).map(({ topic }) => labelOf(topic)),
  });
  return { chain, text: shortened(promptText(text), 300), shown, total: Math.max(total, entries.length), leadIn };
}

/** The graph's own choice, then the rivals near enough to it that a model's opinion is worth having. */
export function chainOptions(answer: GraphAnswer, settings: PipelineSettings): ChainOption[] {
  if (answer.chosenChain === null) return [];
  const chosen = optionOf(answer, answer.chosenChain, settings);
  if (chosen.shown.length === 0) return [];
  // Only retrieval can work out another chain's verdict.
  if (answer.kind === 'yes-no' || (answer.confidence ?? 0) >= beyondDoubt) return [chosen];
  const least = answer.chains[chosen.chain]!.score * settings.generation.rivalReach;
  const rivals = answer.chains.flatMap(({ score }, chain) =>
    chain !== chosen.chain && score >= least ? optionOf(answer, chain, settings) : [],
  );
  return [chosen, ...rivals.filter(({ shown }) => shown.length > 0)].slice(0, mostOptions);
}

/** A rival may start from another entity that the same words name. */
function entitiesOf({ branches }: Chain, linked: LinkedEntity[]): LinkedEntity[] {
  return branches.map(({ topic }) => {
    for (const { mention, pinned, alternatives, ...first } of linked) {
      const options = [first, ...alternatives];
      const meant = options.find(({ id }) => id === topic.id);
      if (meant) return { ...meant, mention, pinned, alternatives: options.filter((other) => other !== meant) };
    }
    return {
      id: topic.id,
      name: topic.name,
      description: '',
      score: 0,
      mention: null,
      pinned: false,
      alternatives: [],
    };
  });
}

/** The answer as if retrieval had chosen this chain. */
export function withChain(answer: GraphAnswer, chain: number, rivalAnswers: number): GraphAnswer {
  if (chain === answer.chosenChain) return trimRivals(answer, rivalAnswers);
  const { answers, answerCount, score } = answer.chains[chain]!;
  const share = Math.min(1, score / answer.chains[answer.chosenChain!]!.score || 0);
  const confidence = answer.confidence === null ? null : answer.confidence * share;
  const reply = replyOf(answer.kind === 'count' ? 'how many' : 'what', answers, answerCount, null);
  const entities = entitiesOf(answer.chains[chain]!, answer.entities);
  return trimRivals({ ...answer, ...reply, entities, confidence, chosenChain: chain }, rivalAnswers);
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
