import type { Abstention } from '../../api/answer.js';
import type { NodeRef } from '../../api/common.js';
import { describeStep } from '../../graph/describePath.js';
import { isInverse } from '../../graph/Graph.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { wordsOf } from '../../text/tokenize.js';
import type { Candidate } from '../chains/searchReadings.js';
import type { Judgement } from '../judge/judgeAnswer.js';
import type { Topic } from '../question/Question.js';
import { listText } from './replyText.js';

const mostSuggested = 5;
const leastSuggestedChance = 0.003;
const mostRelations = 20;

export async function noEntity(name: string | null, candidates: Topic[], source: GraphSource): Promise<Abstention> {
  const similar = name ? await source.search(name, mostSuggested) : [];
  const nameWords = wordsOf(name ?? '');
  const alike = candidates.filter(({ entity, chance }) =>
    name ? wordsOf(entity.name).some((word) => nameWords.includes(word)) : chance > leastSuggestedChance,
  );
  const nearest = new Map<string, NodeRef>();
  for (const { id, name, kind } of [...similar, ...alike.map(({ entity }) => entity)])
    nearest.set(id, { id, name, kind });
  return {
    reason: 'no-entity',
    message: name
      ? `Not in this graph: it has no entity called “${name}”.`
      : 'Not in this graph: the question names none of its entities.',
    nearestNames: [...nearest.values()].slice(0, mostSuggested),
    relations: [],
  };
}

export function noFact(
  topic: Topic,
  gap: Pick<Judgement, 'absent' | 'unexplained'> | null,
  searched: Candidate[],
  source: GraphSource,
): Abstention {
  const own = searched
    .filter(({ reading }) => reading.topic === topic)
    .map(({ reading }) => reading.hops[0]!.link.steps[0]!);
  const relations = [...new Set(own)].slice(0, mostRelations).map((step) => describeStep(source.relations, step));
  const { name } = topic.entity;
  const steps = gap?.absent?.hops.flatMap((hop) => hop.link.steps) ?? [];
  const names = steps.map((step) => `“${describeStep(source.relations, step).name}”`);
  let reason = gap?.unexplained
    ? `none of its facts about ${name} means “${gap.unexplained}”`
    : `it has no such fact about ${name}`;
  if (steps.length === 1)
    reason = isInverse(steps[0]!) ? `no ${names[0]} fact leads to ${name}` : `it has no ${names[0]} for ${name}`;
  if (steps.length > 1)
    reason = `it has no ${names.at(-1)} for what ${name} reaches by ${listText(names.slice(0, -1))}`;
  return { reason: 'no-fact', message: `Not in this graph: ${reason}.`, nearestNames: [], relations };
}

export function noConnection(topics: Topic[]): Abstention {
  const names = listText(topics.map(({ entity }) => entity.name));
  return {
    reason: 'no-fact',
    message: `Not in this graph: nothing that fits the question is linked to both ${names}.`,
    nearestNames: [],
    relations: [],
  };
}

export function notUnderstood(word: string, advice: string): Abstention {
  return {
    reason: 'no-fact',
    message: `Not understood: a question with “${word}” cannot be answered. ${advice}`,
    unsupportedWord: word,
    nearestNames: [],
    relations: [],
  };
}
