import type { Abstention } from '../../api/answer.js';
import type { NodeRef } from '../../api/common.js';
import { describeStep } from '../../graph/describePath.js';
import { isInverse } from '../../graph/Graph.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { isFunctionWord } from '../../text/english.js';
import type { Token } from '../../text/tokenize.js';
import { isNameLike } from '../../text/wordnet/sensesOf.js';
import type { Reading } from '../chains/Reading.js';
import type { Candidate } from '../chains/searchReadings.js';
import { hasCapital } from '../link/describeMention.js';
import { overlaps, type Span, type Topic } from '../question/Question.js';
import { listText } from './replyText.js';

const mostSuggested = 5;
const mostRelations = 20;

/** The first run of words that looks like a name, and that none of these spans accounts for. */
export function unlinkedName(
  text: string,
  tokens: Token[],
  known: Span[],
): { text: string; capitalised: boolean } | null {
  const cased = tokens.some((token) => hasCapital(text, token));
  const free = (index: number): boolean => {
    const token = tokens[index];
    if (!token || isFunctionWord(token.text) || known.some((span) => overlaps(span, { from: index, to: index + 1 })))
      return false;
    return cased ? hasCapital(text, token) || (index === 0 && isNameLike(token.text)) : isNameLike(token.text);
  };
  const from = tokens.findIndex((_, index) => free(index));
  if (from < 0) return null;
  let to = from + 1;
  while (free(to)) to++;
  const strange = tokens.slice(from, to).some((token) => isNameLike(token.text));
  return { text: text.slice(tokens[from]!.start, tokens[to - 1]!.end), capitalised: cased && strange };
}

export async function noEntity(name: string | null, candidates: Topic[], source: GraphSource): Promise<Abstention> {
  const similar = name ? await source.search(name, mostSuggested) : [];
  const nearest = new Map<string, NodeRef>();
  for (const { id, name, kind } of [...similar, ...candidates.map(({ entity }) => entity)])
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

export function noFact(topic: Topic, absent: Reading | null, searched: Candidate[], source: GraphSource): Abstention {
  const own = searched
    .filter(({ reading }) => reading.topic === topic)
    .map(({ reading }) => reading.hops[0]!.link.steps[0]!);
  const relations = [...new Set(own)].slice(0, mostRelations).map((step) => describeStep(source.relations, step));
  const { name } = topic.entity;
  const steps = absent?.hops.flatMap((hop) => hop.link.steps) ?? [];
  const names = steps.map((step) => `“${describeStep(source.relations, step).name}”`);
  let reason = `it has no such fact about ${name}`;
  if (steps.length === 1)
    reason = isInverse(steps[0]!) ? `no ${names[0]} fact leads to ${name}` : `it has no ${names[0]} for ${name}`;
  if (steps.length > 1)
    reason = `it has no ${names.at(-1)} for what ${name} reaches by ${listText(names.slice(0, -1))}`;
  return { reason: 'no-fact', message: `Not in this graph: ${reason}.`, nearestNames: [], relations };
}
