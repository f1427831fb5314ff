import type { EntitySummary } from '../../api/explore.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import type { BinaryExample } from '../../learning/logistic.js';
import { tokenize } from '../../text/tokenize.js';
import { describeMention } from '../link/describeMention.js';
import type { Mention } from '../link/findMention.js';
import { findMentions } from '../link/findMentions.js';
import { lexiconOf } from '../lexicon/Lexicon.js';
import { overlaps } from '../words/Span.js';

/**
 * Each mention in a question, marked by whether it is one of the question's entities.
 * With `absentWeight`, the question also counts as if the graph lacked them: its look-alikes must not pass for them.
 */
export async function linkerExamples(
  text: string,
  isMeant: (entity: EntitySummary) => boolean,
  source: GraphSource,
  absentWeight = 0,
): Promise<BinaryExample[]> {
  const tokens = tokenize(text);
  const lexicon = lexiconOf(await source.schema());
  const mentions = await findMentions(text, tokens, source);
  const meant = mentions.filter(({ entity }) => isMeant(entity));
  const example = (mention: Mention, all: Mention[], weight: number): BinaryExample => ({
    describe: describeMention(text, tokens, mention, all, lexicon),
    positive: meant.includes(mention),
    weight,
  });
  const others = mentions.filter((mention) => !meant.includes(mention));
  const lookAlikes =
    absentWeight > 0 ? others.filter((other) => meant.some((mention) => overlaps(mention, other))) : [];
  return [
    ...mentions.map((mention) => example(mention, mentions, 1)),
    ...lookAlikes.map((other) => example(other, others, absentWeight)),
  ];
}
