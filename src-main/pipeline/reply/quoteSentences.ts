import type { PipelineContext } from '../PipelineContext.js';
import { findSentences } from '../planner/findSentences.js';
import type { Outcome } from './Outcome.js';

const mostQuoted = 3;
/** A shorter description is rather a name. */
const leastWords = 6;

/** Where facts are sentences, a decline still quotes those that bear on the question. */
export async function withQuotations(outcome: Outcome, question: string, context: PipelineContext): Promise<Outcome> {
  const { abstention, entities } = outcome;
  if (
    !abstention ||
    abstention.cause === 'unknown-name' ||
    !(await context.source.schema()).properties.some(({ role }) => role === 'sentence')
  )
    return outcome;
  const sentences = (
    await findSentences(
      question,
      entities.map(({ id }) => id),
      context,
    )
  )
    .filter(({ text }) => text.split(' ').length >= leastWords)
    .slice(0, mostQuoted);
  if (sentences.length === 0) return outcome;
  const quotations = sentences.map(({ text }, at) => `“${text}” [${at + 1}]`).join(' ');
  const text = `${abstention.message} These sentences of the graph may bear on it: ${quotations}`;
  return {
    ...outcome,
    text,
    abstention: { ...abstention, message: text },
    paths: sentences.map(({ path }) => ({ ...path, score: 0, chain: null })),
    citations: [...sentences.keys()],
  };
}
