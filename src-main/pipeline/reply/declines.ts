import type { Abstention, GraphAnswer } from '../../api/answer.js';
import type { NodeRef, StepRef } from '../../api/common.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { listText } from '../../plan/say/grammar.js';
import { wordsOf } from '../../text/tokenize.js';
import type { Topic } from '../link/Topic.js';

const mostSuggested = 5;
const leastSuggestedChance = 0.003;

export function quoted(words: string[]): string {
  return listText(words.map((word) => `“${word}”`));
}

export function declined(abstention: Abstention): Pick<GraphAnswer, 'text' | 'abstained' | 'abstention'> {
  return { text: abstention.message, abstained: true, abstention };
}

export async function unknownName(name: string | null, candidates: Topic[], source: GraphSource): Promise<Abstention> {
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
    cause: 'unknown-name',
    message: name
      ? `I found nothing called “${name}” in this graph.`
      : 'I found none of the graph’s names in the question.',
    nearestNames: [...nearest.values()].slice(0, mostSuggested),
    relations: [],
  };
}

/** Only for a question that was understood, and whose plan finds nothing. */
export function notInGraph(reason: string, relations: StepRef[]): Abstention {
  return {
    reason: 'no-fact',
    cause: 'not-in-graph',
    message: `Not in this graph: ${reason}.`,
    nearestNames: [],
    relations,
  };
}

export function notUnderstood(words: string[], relations: StepRef[], why?: string): Abstention {
  const message =
    why ??
    (words.length > 0
      ? `I did not understand ${quoted(words)}.`
      : 'I did not understand the question. Try the graph’s own words for its types and properties.');
  return {
    reason: 'no-fact',
    cause: 'not-understood',
    message,
    nearestNames: [],
    relations,
    ...(words[0] && { unsupportedWord: words[0] }),
  };
}

export function inDoubt(reading: string, relations: StepRef[]): Abstention {
  return {
    reason: 'no-fact',
    cause: 'in-doubt',
    message: `I am not sure what you mean. Did you mean: ${reading}?`,
    nearestNames: [],
    relations,
  };
}
