import type { StepKey } from '../../api/common.js';
import type { Label } from '../../api/learning.js';

function stepText(step: StepKey): string | StepKey {
  if (step.inverse) return `~${step.relation}`;
  return step.relation.startsWith('~') ? step : step.relation;
}

function byId<Entity extends { id: string }>(
  entities: Entity[] | undefined,
  field: keyof Entity,
): Record<string, unknown> | undefined {
  const entries = entities?.filter((entity) => entity[field] !== undefined).map((entity) => [entity.id, entity[field]]);
  return entries?.length ? (Object.fromEntries(entries) as Record<string, unknown>) : undefined;
}

/** A label as a line of a question file. What it calls wrong goes under other keys, so no reader takes that for gold. */
export function toQuestionLine(label: Label): string {
  const right = label.verdict === 'right';
  const fields = {
    question: label.question,
    [right ? 'answers' : 'wrongAnswers']: label.answers?.map(({ id }) => id),
    [right ? 'rows' : 'wrongRows']: label.rows,
    [right ? 'truth' : 'wrongTruth']: label.truth,
    [right ? 'plan' : 'wrongPlan']: label.plan,
    follows: label.follows,
    topic: label.topics?.map(({ id }) => id),
    hops: label.hops,
    [right ? 'chain' : 'wrongChain']: label.chain?.map(stepText),
    route: label.route,
    verdict: label.verdict,
    source: label.source,
    answerNames: byId(label.answers, 'name'),
    topicNames: byId(label.topics, 'name'),
    mentions: byId(label.topics, 'mention'),
    answerId: label.answerId,
    labelId: label.id,
    createdAt: label.createdAt,
  };
  return `${JSON.stringify(fields)}\n`;
}
