import type { Answer, Chain, EntityKey, LabelContent, Path, RouteName, StepKey } from '../api.js';

export type Topic = NonNullable<LabelContent['topics']>[number];
export type Verdict = LabelContent['verdict'];

/** A longer list adds nothing to the chain that gives it. */
const mostLabelledAnswers = 200;

function keyOf({ id, name }: EntityKey): EntityKey {
  return { id, name };
}

function about(answer: Answer): LabelContent {
  const topics = answer.entities.length > 0 ? answer.entities.map(keyOf) : undefined;
  return { question: answer.question, source: 'person', verdict: 'right', answerId: answer.id, topics };
}

/** A label's chain starts from its first topic. */
export function chainLabel(answer: Answer, startId: string, steps: StepKey[]): LabelContent {
  const label = about(answer);
  return {
    ...label,
    topics: label.topics?.toSorted((a, b) => Number(b.id === startId) - Number(a.id === startId)),
    chain: steps.map(({ relation, inverse }) => ({ relation, inverse })),
  };
}

export function pathLabel(answer: Answer, path: Path): LabelContent {
  return chainLabel(answer, path.nodes[0]!.id, path.steps);
}

/** Part of a list of answers would teach that the rest are wrong, so only a whole one is given. */
export function readingLabel(answer: Answer, chain: Chain): LabelContent {
  const branch = chain.branches[0];
  const label = branch ? chainLabel(answer, branch.topic.id, branch.steps) : about(answer);
  const isWhole = chain.answers.length === chain.answerCount && chain.answerCount <= mostLabelledAnswers;
  return isWhole ? { ...label, answers: chain.answers.map(keyOf) } : label;
}

/** A declined question's answer is the empty list. */
export function answerLabel(answer: Answer): LabelContent {
  const chain = answer.abstained ? undefined : answer.chains[answer.chosenChain ?? -1];
  if (chain) return readingLabel(answer, { ...chain, answers: answer.answers, answerCount: answer.answerCount });
  return rightAnswersLabel(answer, answer.answers.slice(0, mostLabelledAnswers));
}

export function rightAnswersLabel(answer: Answer, answers: EntityKey[]): LabelContent {
  return { ...about(answer), answers: answers.map(keyOf) };
}

export function topicsLabel(answer: Answer, topics: Topic[]): LabelContent {
  return { ...about(answer), topics: topics.map((topic) => ({ ...keyOf(topic), mention: topic.mention })) };
}

export function routeLabel(answer: Answer, route: RouteName): LabelContent {
  return { ...about(answer), route };
}

/** Equal for labels that judge the same thing, of which only one should stand. */
export function subjectOf({ answers, chain, topics, route }: LabelContent): string {
  if (route) return 'route';
  const steps = chain?.map(({ relation, inverse }) => [relation, inverse]);
  return JSON.stringify([answers?.map(({ id }) => id), steps, topics?.map(({ id }) => id)]);
}
