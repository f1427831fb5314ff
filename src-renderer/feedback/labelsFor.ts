import type { Answer, EntityKey, LabelContent, Path, Plan, RouteName, StepKey } from '../api.js';

export type Topic = NonNullable<LabelContent['topics']>[number];
export type Verdict = LabelContent['verdict'];

/** A longer list adds nothing to the reading that gives it. */
const mostLabelledAnswers = 200;

function keyOf({ id, name }: EntityKey): EntityKey {
  return { id, name };
}

function about(answer: Answer): LabelContent {
  const topics = answer.entities.length > 0 ? answer.entities.map(keyOf) : undefined;
  return { question: answer.question, source: 'person', verdict: 'right', answerId: answer.id, topics };
}

/** A label's chain starts from its first topic. */
function chainLabel(answer: Answer, startId: string, steps: StepKey[]): LabelContent {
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

export function planLabel(answer: Answer, plan: Plan): LabelContent {
  return { ...about(answer), topics: undefined, plan };
}

/** Where one entity was swapped for another, the words that named it are learnt as a name for the new one. */
export function editedLabel(answer: Answer, edited: Answer): LabelContent {
  const label = planLabel(answer, edited.reading!.plan);
  const lacking = (from: Answer, other: Answer): Answer['entities'] =>
    from.entities.filter(({ id }) => !other.entities.some((entity) => entity.id === id));
  const [gone, added] = [lacking(answer, edited), lacking(edited, answer)];
  const mention = gone.length === 1 && added.length === 1 ? gone[0]!.mention?.text : undefined;
  if (!mention) return label;
  return {
    ...label,
    topics: edited.entities.map((entity) => ({ ...keyOf(entity), mention: entity === added[0] ? mention : undefined })),
  };
}

export function truthLabel(answer: Answer, truth: boolean): LabelContent {
  return { ...about(answer), truth };
}

/** All that an answer says. A declined question's is the empty list. */
export function answerLabel(answer: Answer): LabelContent {
  if (answer.abstained) return rightAnswersLabel(answer, []);
  const truth = answer.kind === 'yes-no' ? (answer.verdict ?? undefined) : undefined;
  if (answer.reading) return { ...about(answer), plan: answer.reading.plan, truth };
  if (truth !== undefined) return truthLabel(answer, truth);
  const branch = answer.chains[answer.chosenChain ?? -1]?.branches[0];
  if (!branch) return rightAnswersLabel(answer, answer.answers.slice(0, mostLabelledAnswers));
  // Part of a list of answers would teach that the rest are wrong.
  const isWhole = answer.answers.length === answer.answerCount && answer.answerCount <= mostLabelledAnswers;
  return {
    ...chainLabel(answer, branch.topic.id, branch.steps),
    answers: isWhole ? answer.answers.map(keyOf) : undefined,
  };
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
export function subjectOf({ answers, chain, topics, route, plan, truth }: LabelContent): string {
  if (route) return 'route';
  if (plan)
    return JSON.stringify(plan, (_, part) =>
      part?.constructor === Object
        ? Object.entries(part)
            .filter(([, value]) => value !== undefined)
            .sort()
        : part,
    );
  if (truth !== undefined) return 'truth';
  const steps = chain?.map(({ relation, inverse }) => [relation, inverse]);
  return JSON.stringify([answers?.map(({ id }) => id), steps, topics?.map(({ id }) => id)]);
}
